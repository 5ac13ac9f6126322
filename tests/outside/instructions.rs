//! Random instructions from random states, on our emulators and on other people's.
//!
//! A bare processor first runs the instruction on memory that is made up as it is touched. Then a
//! whole machine of ours and the peer each run it from that state.

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;
use forthmeta_emu::{Io, Memory, Setup, Stop, boot, disassemble, processor};
use forthmeta_image::{Architecture, Image};

use super::simh;
use crate::support::{Folder, repository, seeds};

/// Mostly the values at which carries and signs change.
fn edgy(random: &mut Rng, bits: u32) -> u64 {
    let near = [0, 1 << (bits - 1), 1 << (bits / 2), 1 << (bits / 2 - 1), 1 << random.u32(..bits)];
    let value = match near.get(random.usize(..9)) {
        Some(edge) => {
            (edge + random.u64(..4) - 2i64.cast_unsigned().min(*edge)).wrapping_sub(random.u64(..2))
        }
        None => random.u64(..),
    };
    value & ((1 << bits) - 1)
}

struct MadeUp {
    random: Rng,
    bits: u32,
    usable: Range<u32>,
    units: BTreeMap<u32, u64>,
    refused: bool,
}

impl Memory for MadeUp {
    fn read(&mut self, address: u32) -> Option<u64> {
        self.refused |= !self.usable.contains(&address) || self.units.len() > 60;
        let value = edgy(&mut self.random, self.bits);
        (!self.refused).then(|| *self.units.entry(address).or_insert(value))
    }

    fn write(&mut self, address: u32, _: u64) -> Option<()> {
        self.read(address).map(drop)
    }
}

struct Trial {
    text: String,
    registers: Vec<u64>,
    units: BTreeMap<u32, u64>,
    /// The registers afterwards, and then the units.
    after: Vec<u64>,
}

/// The registers, and the units that an instruction begins with.
type State = (Vec<u64>, BTreeMap<u32, u64>);

struct Family {
    architecture: Architecture,
    board: &'static str,
    unit_bits: u32,
    memory: Range<u32>,
    state: fn(&mut Rng) -> Option<State>,
}

fn trial(family: &Family, cpu: &str, seed: u64) -> Option<Trial> {
    let (mut random, architecture) = (Rng::with_seed(seed), family.architecture);
    let (registers, units) = (family.state)(&mut random)?;
    let mut memory =
        MadeUp { random, bits: family.unit_bits, usable: family.memory.clone(), units, refused: false };
    let mut alone = processor(architecture, cpu).unwrap();
    registers.iter().enumerate().for_each(|(number, &value)| alone.set_register(number, value));
    let pc = alone.pc();
    if alone.step(&mut memory).is_err() {
        // Only the PDP-11's traps are followed. They push two words.
        let top = alone.register(6) as u32;
        (architecture == Architecture::Pdp11 && top.is_multiple_of(2) && top > 0o420).then_some(())?;
        (top - 8..top + 4).try_for_each(|address| memory.read(address).map(drop))?;
    }
    (!memory.refused).then_some(())?;
    let (cpu, board, ram) = (cpu.into(), family.board.into(), 0..family.memory.end);
    let setup = Setup { architecture, cpu, board, ram, rom: 0..0, arguments: String::new(), tape: None };
    let mut machine = boot(&setup, &Image::from_units(memory.units.clone(), Some(pc))).unwrap();
    registers
        .iter()
        .enumerate()
        .for_each(|(number, &value)| machine.registers_mut().set_register(number, value));
    let text = disassemble(architecture, pc, &|address| machine.peek(address)).text;
    (machine.run(&mut Io::default(), 1) == Stop::Budget).then_some(())?;
    let after = (0..registers.len()).map(|number| machine.registers().register(number));
    let after = after.chain(memory.units.keys().map(|&address| machine.peek(address).unwrap())).collect();
    Some(Trial { text: format!("seed {seed}: {text}"), registers, units: memory.units, after })
}

fn trials(family: &Family, cpu: &str, count: u64) -> Vec<Trial> {
    let trials: Vec<Trial> = seeds(count).filter_map(|seed| trial(family, cpu, seed)).collect();
    assert!(trials.len() > seeds(count).count() / 4);
    trials
}

fn compare(cpu: &str, trials: &[Trial], mut theirs: impl Iterator<Item = u64>) {
    let differs = |trial: &Trial| {
        let theirs: Vec<u64> = theirs.by_ref().take(trial.after.len()).collect();
        assert_eq!(theirs.len(), trial.after.len(), "the peer stopped at {}", trial.text);
        let pairs = trial.after.iter().zip(theirs).enumerate().filter(|(_, (ours, theirs))| *ours != theirs);
        let pairs: String =
            pairs.map(|(index, (ours, theirs))| format!(" [{index}] {ours:o}/{theirs:o}")).collect();
        let before: String = trial.registers.iter().map(|value| format!(" {value:o}")).collect();
        (!pairs.is_empty()).then(|| format!("{}; ours/theirs{pairs}; from{before}", trial.text))
    };
    let wrong: Vec<String> = trials.iter().filter_map(differs).collect();
    assert!(wrong.is_empty(), "{cpu}: {} differ\n{}", wrong.len(), wrong[..wrong.len().min(25)].join("\n"));
}

/// Runs each trial in SIMH up to a halt, which `halt` deposits where ours went next.
fn in_simh(
    simulator: &str,
    setup: &str,
    names: &[String],
    trials: &[Trial],
    halt: fn(&Trial) -> String,
) -> Vec<u64> {
    let size = if simulator == "pdp11" { "-b" } else { "" };
    let mut commands = format!("{setup}\n");
    for trial in trials {
        commands
            .extend(trial.units.iter().map(|(address, value)| format!("d {size} {address:o} {value:o}\n")));
        commands
            .extend(names.iter().zip(&trial.registers).map(|(name, value)| format!("d {name} {value:o}\n")));
        commands += &format!("{}\nstep 300\n", halt(trial));
        commands.extend(names.iter().map(|name| format!("ex {name}\n")));
        commands.extend(trial.units.keys().map(|address| format!("ex {size} {address:o}\n")));
    }
    let output = simh::script(&Folder::new(), simulator, &commands);
    output.lines().filter_map(|line| u64::from_str_radix(line.split_once(":\t")?.1, 8).ok()).collect()
}

fn pdp11_state(random: &mut Rng) -> Option<State> {
    let ranges = [0..0o170000, 0..0o10000, 0o100000..0o110000, 0o70000..0o75000, 0..0o400];
    let range = ranges[random.usize(..5)].clone();
    let (instruction, pc) = (random.u64(range), random.u32(0o1000..0o150000) & !1);
    // These stop, or change the processor's mode or the trace bit, or are options that we lack.
    let left_out = matches!(instruction, 0..=2 | 5 | 6 | 0o210..=0o227 | 0o75000..=0o76777);
    let mut registers: Vec<u64> = (0..6).map(|_| edgy(random, 16)).collect();
    registers.extend([random.u64(0o1000..0o150000) & !1, pc.into(), 0o340 | random.u64(..16)]);
    let vectors = (4..0o40).step_by(4).flat_map(|at| [(at, 0o500 + u64::from(at)), (at + 2, 0o340)]);
    let words = vectors.chain([(pc, instruction)]);
    (!left_out)
        .then(|| (registers, words.flat_map(|(at, word)| [(at, word & 255), (at + 1, word >> 8)]).collect()))
}

#[test]
#[ignore = "needs SIMH"]
fn pdp11() {
    let architecture = Architecture::Pdp11;
    let family =
        Family { architecture, board: "bare", unit_bits: 8, memory: 0o400..0o160000, state: pdp11_state };
    let names = ["r0", "r1", "r2", "r3", "r4", "r5", "sp", "pc", "psw"].map(String::from);
    for (cpu, option) in
        [("11/03", "noeis"), ("11/03+eis", "eis"), ("11/20", ""), ("11/23", ""), ("11/40", ""), ("11/73", "")]
    {
        let mut trials = trials(&family, cpu, 4000);
        trials.retain(|trial| {
            let pc = trial.after[7] as u32;
            // Below that priority SIMH's clock might strike.
            trial.after[8] >= 0o300
                && pc.is_multiple_of(2)
                && pc < 0o157776
                && trial.units.range(pc..pc + 2).count() == 0
        });
        trials.iter_mut().for_each(|trial| trial.after[7] += 2);
        let setup = format!("set cpu {}\nset cpu {option}", &cpu[..5]);
        let theirs =
            in_simh("pdp11", &setup, &names, &trials, |trial| format!("d {:o} 0", trial.after[7] - 2));
        compare(cpu, &trials, theirs.into_iter());
    }
}

fn pdp10_state(random: &mut Rng) -> Option<State> {
    let opcode = if random.bool() { random.u64(0o100..0o700) } else { random.u64(0o100..0o270) };
    let (ac, pc) = (random.u64(..16), random.u32(0o1000..0o700000));
    let index = [0, 0, random.u64(..32)][random.usize(..3)];
    let address = [random.u64(..80), edgy(random, 18), 0o777777 - random.u64(..80)][random.usize(..3)];
    let mut registers: Vec<u64> = (0..16).map(|_| edgy(random, 36)).collect();
    registers.extend([pc.into(), 0]);
    let is_privileged = matches!(opcode, 0o254 | 0o256) && ac != 0 || opcode == 0o257;
    // Debian's SIMH loses carries in DMUL.
    let left_out = is_privileged || opcode == 0o116;
    (!left_out).then(|| (registers, [(pc, opcode << 27 | ac << 23 | index << 18 | address)].into()))
}

/// Corners in which SIMH is no judge.
fn is_disputed(trial: &Trial) -> bool {
    let word = trial.units[&(trial.registers[16] as u32)];
    let ac = (word >> 23 & 15) as usize;
    let (before, after) = (trial.registers[ac], trial.after[ac]);
    match word >> 27 {
        // It misses the overflow when zeros are shifted right through -1.
        0o240 | 0o244 => before == (1 << 36) - 1,
        // It moves nothing in a BLT that ends before it begins, where the manual has one word moved.
        0o251 => after.wrapping_sub(before) % (1 << 18) == 1,
        // The pointer is pushed onto itself.
        0o260 | 0o261 => after % (1 << 18) == ac as u64,
        _ => false,
    }
}

#[test]
#[ignore = "needs SIMH"]
fn pdp10() {
    let architecture = Architecture::Pdp10;
    let family =
        Family { architecture, board: "bare", unit_bits: 36, memory: 0o40..1 << 18, state: pdp10_state };
    let mut trials = trials(&family, "ks10", 12_000);
    trials.retain(|trial| trial.after[16] > 0o40 && !trial.units.contains_key(&(trial.after[16] as u32)));
    trials.retain(|trial| !is_disputed(trial));
    let names: Vec<String> =
        (0..16).map(|ac| format!("{ac:o}")).chain(["pc".into(), "flags".into()]).collect();
    let halt = |trial: &Trial| format!("d {0:o} 254200{0:06o}", trial.after[16]);
    compare("ks10", &trials, in_simh("pdp10", "", &names, &trials, halt).into_iter());
}

fn i8080_state(random: &mut Rng) -> Option<State> {
    let mut registers: Vec<u64> = (0..5).map(|_| edgy(random, 8) << 8 | edgy(random, 8)).collect();
    let pc = random.u16(..);
    registers[4] = registers[4] & 0xFF00 | random.u64(..256) & 0xD5 | 2;
    registers.push(pc.into());
    Some((registers, [(pc.into(), random.u64(..256))].into()))
}

#[test]
#[ignore = "needs the Python package z80"]
fn i8080() {
    let architecture = Architecture::I8080;
    let family =
        Family { architecture, board: "altair", unit_bits: 8, memory: 0..1 << 16, state: i8080_state };
    let trials = trials(&family, "8080", 30_000);
    let line = |trial: &Trial| {
        let units = trial.units.iter().flat_map(|(&address, &value)| [address.into(), value]);
        trial.registers.iter().copied().chain(units).map(|value| format!("{value} ")).collect::<String>()
            + "\n"
    };
    let script = repository("tests/outside/one_step.py");
    let output = Folder::new().tool(
        "python3",
        &[script.to_str().unwrap()],
        trials.iter().map(line).collect::<String>(),
    );
    compare("8080", &trials, output.ok().split_whitespace().map(|word| word.parse().unwrap()));
}
