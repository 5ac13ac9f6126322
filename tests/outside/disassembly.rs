//! SIMH reads back what the assemblers make.

use std::fs;

use super::simh;
use crate::assemblers::assemble;
use crate::support::repository;

/// Forth source, and the same in the manufacturer's syntax as SIMH prints it.
type Pair = (String, String);

fn pairs(mnemonics: &str, operands: &[(&str, &str)]) -> Vec<Pair> {
    let with_each = |name: &str| -> Vec<Pair> {
        let (ours, theirs) = name.split_once('=').unwrap_or((name, name));
        let pair = |(source, text): &(&str, &str)| (format!("{source} {ours},"), format!("{theirs} {text}"));
        operands.iter().map(pair).collect()
    };
    mnemonics.split_whitespace().flat_map(with_each).collect()
}

fn check(target: &str, simulator: &str, setup: &str, pairs: &[Pair]) {
    let (folder, laid) = assemble(target, &pairs.iter().map(|pair| pair.0.clone()).collect::<Vec<_>>());
    let (mut commands, mut address) = (format!("{setup}\n"), 0o1000);
    let number = |value: u64| if target == "8080" { format!("{value:x}") } else { format!("{value:o}") };
    let deposit = if target == "pdp11" { "d -b" } else { "d" };
    for units in laid {
        for (at, &unit) in (address..).zip(&units) {
            commands += &format!("{deposit} {} {}\n", number(at), number(unit));
        }
        commands += &format!("ex -m {}\n", number(address));
        address += units.len() as u64;
    }
    let output = simh::script(&folder, simulator, &commands);
    let texts: Vec<&str> = output.lines().filter_map(|line| Some(line.split_once(":\t")?.1.trim())).collect();
    assert_eq!(texts.len(), pairs.len(), "{output}");
    let wrong: Vec<_> = pairs.iter().zip(texts).filter(|((_, meant), text)| meant.trim() != *text).collect();
    assert!(wrong.is_empty(), "{:?}", &wrong[..wrong.len().min(30)]);
}

fn borrowed(operands: &[Pair]) -> Vec<(&str, &str)> {
    operands.iter().map(|(source, text)| (source.as_str(), text.as_str())).collect()
}

#[rustfmt::skip]
const MODES: &[(&str, &str)] = &[
    ("3", "R3"), ("1 )", "(R1)"), ("2 )+", "(R2)+"), ("4 @)+", "@(R4)+"), ("R -)", "-(SP)"), ("5 @-)", "@-(R5)"),
    ("12 0 I)", "12(R0)"), ("34 S @I)", "@34(R4)"), ("56 #", "#56"), ("700 @#", "@#700"), ("702 P", "702"),
    ("704 @P", "@704"),
];

#[test]
#[ignore = "needs SIMH"]
fn pdp11() {
    let each =
        |make: &dyn Fn(&str, &str) -> Pair| MODES.iter().map(|(ours, theirs)| make(ours, theirs)).collect();
    let both: Vec<Vec<Pair>> =
        MODES.iter().map(|(to, text)| each(&|a, b| (format!("{to} {a}"), format!("{b},{text}")))).collect();
    let both = both.concat();
    let in_bytes = |operands: &[(&str, &str)], names: &str| {
        let sized = |(source, text): Pair| {
            let (operands, name) = source.rsplit_once(' ').unwrap();
            (format!("{operands} B {name}"), text.replacen(' ', "B ", 1))
        };
        pairs(names, operands).into_iter().map(sized).collect()
    };
    let (single, double) = ("CLR COM INC DEC NEG ADC SBC TST ROR ROL ASR ASL", "MOV CMP BIT BIC BIS");
    let register_last: Vec<Pair> = each(&|ours, theirs| (format!("{ours} 2"), format!("{theirs},R2")));
    let register_first: Vec<Pair> = each(&|ours, theirs| (format!("{ours} 2"), format!("R2,{theirs}")));
    let branches = "BR BNE BEQ BPL BMI BVC BVS BCC BCS BGE BLT BGT BLE BHI BLOS BHIS=BCC BLO=BCS";
    let plain = "HALT WAIT RTI BPT IOT RESET RTT MFPT NOP CLC CLV CLZ CLN CCC SEC SEV SEZ SEN SCC";
    let all = [
        pairs("SOB", &[("1000 3", "R3,1000")]),
        pairs(branches, &[("1000", "1000"), ("1200", "1200")]),
        pairs(plain, &[("", "")]),
        pairs("EMT TRAP MARK", &[("25", "25")]),
        pairs("SPL", &[("5", "5")]),
        pairs("RTS", &[("PC", "PC"), ("IC", "R5")]),
        pairs(&format!("{single} SWAB SXT MTPS MFPS MFPI MTPI MFPD MTPD CSM TSTSET WRTLCK"), MODES),
        pairs("JMP", &MODES[1..]),
        pairs(&format!("{double} ADD SUB"), &borrowed(&both)),
        in_bytes(MODES, single),
        in_bytes(&borrowed(&both), double),
        pairs("MUL DIV ASH ASHC", &borrowed(&register_last)),
        pairs("XOR", &borrowed(&register_first)),
        pairs("JSR", &borrowed(&register_first[1..])),
    ];
    check("pdp11", "pdp11", "set cpu 11/73", &all.concat());
}

#[test]
#[ignore = "needs SIMH"]
fn i8080() {
    let same = |names: &'static str| names.split(' ').map(|name| (name, name)).collect::<Vec<_>>();
    let registers = same("B C D E H L M A");
    let after = |firsts: &[(&str, &str)], ours: &str, theirs: &str| -> Vec<Pair> {
        firsts.iter().map(|(name, _)| (format!("{name} {ours}"), format!("{name},{theirs}"))).collect()
    };
    let moves = registers.iter().flat_map(|(from, _)| after(&registers, from, from));
    let moves: Vec<Pair> = moves.filter(|(source, _)| source != "M M").collect();
    let plain =
        "NOP HLT DI EI RLC RRC RAL RAR DAA CMA STC CMC XTHL PCHL XCHG SPHL RET RNZ RZ RNC RC RPO RPE RP RM";
    let addressed = "SHLD LHLD STA LDA JMP CALL JNZ JZ JNC JC JPO JPE JP JM CNZ CZ CNC CC CPO CPE CP CM";
    let all = [
        pairs(plain, &[("", "")]),
        pairs("ADD ADC SUB SBB ANA XRA ORA CMP INR DCR", &registers),
        pairs("ADI ACI SUI SBI ANI XRI ORI CPI IN OUT", &[("$12", "12h")]),
        pairs(addressed, &[("$1234", "1234h")]),
        pairs("STAX LDAX", &same("B D")),
        pairs("INX DCX DAD", &same("B D H SP")),
        pairs("PUSH POP", &same("B D H PSW")),
        pairs("RST", &same("0 1 2 3 4 5 6 7")),
        pairs("MOV", &borrowed(&moves)),
        pairs("MVI", &borrowed(&after(&registers, "$12", "12h"))),
        pairs("LXI", &borrowed(&after(&same("B D H SP"), "$1234", "1234h"))),
    ];
    assert_eq!(all.concat().len(), 244, "the 8080 has so many documented opcodes");
    check("8080", "altairz80", "set cpu 8080", &all.concat());
}

#[test]
#[ignore = "needs SIMH"]
fn pdp10() {
    let assembler = fs::read_to_string(repository("targets/pdp10/assembler.fs")).unwrap();
    let rows =
        assembler.lines().filter(|line| line.split(' ').nth(1).is_some_and(|word| word.ends_with("OPS")));
    let names = rows.flat_map(|row| row.split(' ').filter_map(|name| name.strip_suffix(',')));
    let names = names.collect::<Vec<_>>().join(" ");
    let addresses =
        [("123", "123"), ("4 )", "0(4)"), ("123 S I)", "123(15)"), ("123 @#", "@123"), ("5 R @I)", "@5(17)")];
    let with_ac = addresses.map(|(source, text)| (format!("3 {source}"), format!("3,{text}")));
    let no_ac = addresses.map(|(source, text)| (source.into(), format!("0,{text}")));
    let all = [
        pairs(&names, &borrowed(&with_ac)),
        pairs("JRST XCT JSR", &borrowed(&no_ac)),
        pairs("IBP JRSTF HALT JEN", &addresses),
        // SIMH shows a device's number divided by 4.
        pairs("BLKI DATAI BLKO DATAO CONO CONI CONSZ CONSO", &[("320 123", "64,123")]),
    ];
    assert!(all[0].len() > 1600);
    check("pdp10", "pdp10", "", &all.concat());
}
