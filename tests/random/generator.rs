//! Writes random programs that always end, and whose answers depend on no address.

use std::fmt::Write;

use fastrand::Rng;

use super::phrases::{INDEXED_PHRASES, OPEN_PHRASES, PHRASES, PRELUDE, REACHING_PHRASES, RISKY_PHRASES};

pub const TESTS: usize = 24;
/// A word may run about this many steps.
const COST_LIMIT: usize = 4000;
const ARRAY_LOOPS: &[(&str, &str)] = &[
    ("6 0 DO", "LOOP"),
    ("14 9 DO", "LOOP"),
    ("V @ 7 AND 0 ?DO", "LOOP"),
    ("2 7 DO", "-1 +LOOP"),
    ("13 1 DO", "2 +LOOP"),
];

#[derive(Clone, Copy, Default)]
struct Word {
    takes: usize,
    leaves: usize,
    cost: usize,
    may_throw: bool,
}

/// What a structure keeps on the return stack.
#[derive(Clone, Copy, PartialEq)]
enum Frame {
    Cell,
    Loop,
    /// A loop whose index can be used with the arrays.
    ArrayLoop,
}

/// What one program may use. A single use of some of these changes how all its words are compiled.
#[derive(Clone, Copy)]
struct Features {
    locals: bool,
    open_effects: bool,
    return_addresses: bool,
    /// Tokens that pass through the stack.
    loose_tokens: bool,
}

struct Generator {
    random: Rng,
    bits: u32,
    text: String,
    words: Vec<Word>,
    /// The word being written. Its cost so far counts each step `rounds` times.
    word: Word,
    depth: usize,
    rounds: usize,
    /// The top last.
    frames: Vec<Frame>,
    locals: usize,
    features: Features,
    may_branch: bool,
}

impl Generator {
    fn say(&mut self, text: impl std::fmt::Display) {
        write!(self.text, "{text} ").unwrap();
        self.word.cost += self.rounds;
    }

    fn pick(&mut self, choices: &'static str) -> &'static str {
        self.random.choice(choices.split('|').collect::<Vec<_>>()).unwrap()
    }

    fn number(&mut self) -> i64 {
        let top = 1_i64 << (self.bits - 1);
        let near = [
            0,
            0,
            0,
            255,
            -256,
            top - 3,
            2 - top,
            1 << self.random.u32(..self.bits - 2),
            self.random.i64(2 - top..top - 2),
        ];
        near[self.random.usize(..near.len())] + self.random.i64(-2..3)
    }

    fn reach(&mut self, depth: usize) {
        while self.depth < depth {
            let number = self.number();
            self.say(number);
            self.depth += 1;
        }
    }

    fn settle(&mut self, depth: usize) {
        self.reach(depth);
        while self.depth > depth {
            let merge = if self.depth > 1 { self.pick("+|XOR|-") } else { "V +!" };
            self.say(merge);
            self.depth -= 1;
        }
    }

    fn apply(&mut self, takes: usize, leaves: usize, text: impl std::fmt::Display) {
        self.reach(takes);
        self.say(text);
        self.depth = self.depth - takes + leaves;
    }

    /// Some steps that leave the stack as deep as they find it, less `change`.
    fn body(&mut self, size: usize, depth: usize) {
        (0..self.random.usize(..=size)).for_each(|_| self.step(size / 2));
        self.settle(depth);
    }

    fn condition(&mut self) {
        let (number, order) = (self.number(), self.pick("<|>|=|<>|U<|U>|AND"));
        match self.random.usize(..5) {
            0 => self.apply(2, 2, format!("2DUP {order}")),
            1 => self.apply(2, 0, order),
            2 => self.apply(2, 2, format!("2DUP {order} OVER 0> AND")),
            3 => self.apply(1, 0, ""),
            _ => self.apply(1, 1, format!("DUP {number} {order}")),
        }
    }

    fn repeat(&mut self, size: usize, open: String, close: &str, frame: Frame) {
        self.say(open);
        self.frames.push(frame);
        self.rounds *= 6;
        self.body(size, self.depth);
        self.rounds /= 6;
        self.frames.pop();
        self.say(close);
    }

    fn structure(&mut self, size: usize) {
        let (start, count) = ([0, 1, 250, self.number()][self.random.usize(..4)], self.random.i64(1..6));
        let wrapped = |number: i64, bits: u32| number << (64 - bits) >> (64 - bits);
        let (above, below) = (wrapped(start + count, self.bits), wrapped(start - count, self.bits));
        match self.random.usize(..16) {
            0..3 => {
                self.condition();
                self.say("IF");
                let before = self.depth;
                let after = before + self.random.usize(..2);
                self.body(size, after);
                if after != before || self.random.bool() {
                    self.say("ELSE");
                    self.depth = before;
                    self.body(size, after);
                }
                self.say("THEN");
            }
            3 => {
                self.apply(1, 0, ">R");
                self.frames.push(Frame::Cell);
                self.body(size, self.depth);
                self.frames.pop();
                self.apply(0, 1, "R>");
            }
            12 => self.case(size),
            _ if self.rounds > 36 => {}
            13 | 14 => {
                let (open, close) = *self.random.choice(ARRAY_LOOPS).unwrap();
                self.repeat(size, open.into(), close, Frame::ArrayLoop);
            }
            4 | 5 => self.repeat(size, format!("{above} {start} DO"), "LOOP", Frame::Loop),
            6 => {
                self.apply(1, 0, "");
                let open = self.pick("3 AND 0 ?DO|DUP 3 + SWAP DO|3 AND 4 SWAP DO");
                self.repeat(size, open.into(), "LOOP", Frame::Loop);
            }
            7 => {
                let close = self.pick("2 +LOOP|3 +LOOP|I 1 AND 1+ +LOOP");
                self.repeat(size, format!("{above} {start} DO"), close, Frame::Loop);
            }
            8 => {
                let close = self.pick("-1 +LOOP|-2 +LOOP|I 1 AND 2 - +LOOP");
                self.repeat(size, format!("{below} {start} DO"), close, Frame::Loop);
            }
            9 => {
                self.repeat(size, format!("{count} BEGIN DUP 0> WHILE >R"), "R> 1- REPEAT DROP", Frame::Cell)
            }
            10 => self.repeat(size, format!("{count} BEGIN >R"), "R> 1- ?DUP 0= UNTIL", Frame::Cell),
            _ => self.escape(),
        }
    }

    fn escape(&mut self) {
        self.condition();
        self.say("IF");
        let depth = self.depth;
        self.settle(self.word.leaves);
        let unwinding: Vec<_> = self
            .frames
            .iter()
            .rev()
            .map(|&frame| if frame == Frame::Cell { "R> DROP" } else { "UNLOOP" })
            .collect();
        self.say(format!("{} EXIT THEN", unwinding.join(" ")));
        self.depth = depth;
    }

    /// A `CASE` that is most often dense enough for a jump table.
    fn case(&mut self, size: usize) {
        let first = [0, 1, 5, -4][self.random.usize(..4)];
        let selector = self.pick("15 AND|7 AND|15 AND 5 -|7 MOD|");
        self.apply(1, 0, format!("{selector} CASE"));
        let depth = self.depth;
        for number in first..first + self.random.i64(2..12) {
            if self.random.usize(..6) > 0 {
                self.say(format!("{number} OF"));
                self.body(size.min(2), depth);
                self.say("ENDOF");
            }
        }
        self.say("DUP V +! ENDCASE");
    }

    fn phrase(&mut self, phrases: &[(usize, usize, &'static str)]) {
        let (takes, leaves, choices) = phrases[self.random.usize(..phrases.len())];
        let phrase = self.pick(choices);
        self.word.cost += if phrase.contains("DIGEST") { 100 * self.rounds } else { 0 };
        self.apply(takes, leaves, phrase);
    }

    /// A call under `CATCH`. What a word had taken when it threw may have any value, so that is dropped.
    fn guarded(&self, index: usize) -> String {
        let Word { takes, leaves, .. } = self.words[index];
        format!("['] W{index} CATCH ?DUP IF V +! {}{}THEN", "DROP ".repeat(takes), "6 ".repeat(leaves))
    }

    /// Calls an earlier word, or another with the same effect, in one of the ways that there are.
    fn call(&mut self) {
        let index = self.random.usize(..self.words.len());
        let Word { takes, leaves, .. } = self.words[index];
        let is_alike =
            |&other: &usize| (self.words[other].takes, self.words[other].leaves) == (takes, leaves);
        // The deferred word that follows a word only ever runs that, or the first one like it.
        let twin = (0..index).find(is_alike).unwrap_or(index);
        let cost = self.words[index].cost.max(self.words[twin].cost) * self.rounds;
        if cost >= COST_LIMIT {
            return;
        }
        let either = format!("V @ 1 AND IF ['] W{index} ELSE ['] W{twin} THEN");
        let text = match self.random.usize(..10) {
            0 | 1 => {
                let text = self.guarded(index);
                self.word.cost += cost;
                return self.apply(takes, leaves, text);
            }
            2 => format!("D{index}"),
            3 => format!("U 1 AND IF ['] W{twin} IS D{index} THEN D{index} ['] W{index} IS D{index}"),
            4 if self.features.loose_tokens => format!("{either} EXECUTE"),
            5 if self.features.loose_tokens => format!("{either} IS D{index} D{index}"),
            6 => format!("['] W{index} EXECUTE"),
            _ => format!("W{index}"),
        };
        self.word.cost += cost;
        self.word.may_throw |= self.words[index].may_throw || self.words[twin].may_throw;
        self.apply(takes, leaves, text);
    }

    fn step(&mut self, size: usize) {
        let number = self.number();
        match (self.random.usize(..24), &self.frames[..]) {
            _ if self.word.cost > COST_LIMIT => {}
            _ if self.depth > 7 => self.settle(5),
            (0..4, _) if size > 0 && self.may_branch => self.structure(size),
            (4, _) => self.apply(0, 1, number),
            (5 | 6, _) => {
                let operator = self.pick("+|-|*|AND|OR|XOR|<|>|U<|U>|=|SWAP -|MIN");
                self.apply(1, 1, format!("{number} {operator}"));
            }
            (7, _) => {
                let (count, operator) = (self.random.u32(..self.bits + 2), self.pick("LSHIFT|RSHIFT|*|1+ /"));
                self.apply(1, 1, format!("{count} {operator}"));
            }
            (8, [.., Frame::Loop | Frame::ArrayLoop, Frame::Loop | Frame::ArrayLoop]) => {
                self.apply(0, 1, "J")
            }
            (8..11 | 20..24, [.., Frame::ArrayLoop]) => self.phrase(INDEXED_PHRASES),
            (8..11, [.., frame]) => self.apply(0, 1, if *frame == Frame::Cell { "R@" } else { "I" }),
            (11..14, _) if !self.words.is_empty() => self.call(),
            (14..17, _) if self.locals > 0 => match self.random.usize(..3 * self.locals) {
                local if local < self.locals => self.apply(1, 0, format!("TO L{local}")),
                local => self.apply(0, 1, format!("L{}", local % self.locals)),
            },
            (17, _) if self.features.open_effects => self.phrase(OPEN_PHRASES),
            (19, _) if self.features.return_addresses && self.random.bool() => self.phrase(REACHING_PHRASES),
            (18, _) if self.random.bool() => {
                self.word.may_throw = true;
                self.phrase(RISKY_PHRASES);
            }
            _ => self.phrase(PHRASES),
        }
    }

    /// Takes some of the arguments into locals, and declares one more.
    fn declare_locals(&mut self) {
        let taken = self.random.usize(..=self.depth);
        let names: String = (0..taken).map(|local| format!("L{local} ")).collect();
        self.apply(taken, 0, format!("{{: {names}| L{taken} :}} 0 TO L{taken}"));
        self.locals = taken + 1;
    }

    /// A loop that is left early. The stack must be the same there as at its end.
    fn leaving_loop(&mut self) {
        self.reach(1);
        self.say("9 0 DO");
        self.frames.push(Frame::ArrayLoop);
        let depth = self.depth;
        self.body(4, depth);
        self.say("DUP I XOR 3 AND 0= IF LEAVE THEN");
        self.body(4, depth);
        self.frames.pop();
        self.say("LOOP");
    }

    fn definition(&mut self) {
        let most = if self.random.usize(..8) == 0 { 7 } else { 3 };
        let (takes, leaves, index) =
            (self.random.usize(..=most + 1), self.random.usize(..=most), self.words.len());
        (self.word, self.depth, self.locals) = (Word { takes, leaves, ..Word::default() }, takes, 0);
        let definer = self.pick(":|:|:|I:");
        self.say(format!("\n{definer} W{index}"));
        let size = [3, 8, 14][self.random.usize(..3)];
        match self.random.usize(..6) {
            0 if takes > 0 => {
                // The top argument counts the levels that are left.
                self.may_branch = false;
                self.say("3 AND ?DUP IF 1- >R");
                self.depth -= 1;
                for _ in 0..self.random.usize(1..3) {
                    self.body(4, self.depth.max(takes));
                    self.apply(takes - 1, leaves, "R@ RECURSE");
                }
                self.body(4, leaves);
                self.say("R> DROP ELSE");
                self.depth = takes - 1;
                self.body(2, leaves);
                self.say("THEN");
                (self.word.cost, self.may_branch) = (self.word.cost * 15, true);
            }
            1 => {
                self.rounds = 9;
                self.leaving_loop();
                self.rounds = 1;
            }
            2..5 if self.features.locals => self.declare_locals(),
            _ => {}
        }
        self.body(size, leaves);
        self.say(format!(";  DEFER D{index}  ' W{index} IS D{index}"));
        self.words.push(self.word);
    }
}

/// A program whose `MAIN` prints one line, which begins with T, for each test.
pub fn program(seed: u64, bits: u32) -> String {
    let features = Features {
        locals: seed % 3 == 1,
        open_effects: seed % 4 >= 2,
        return_addresses: seed % 3 == 2,
        loose_tokens: seed % 5 >= 3,
    };
    let libraries = if features.locals { "REQUIRE locals.fs" } else { "" };
    let mut generator = Generator {
        random: Rng::with_seed(seed),
        bits,
        text: format!("{libraries}{PRELUDE}"),
        words: Vec::new(),
        word: Word::default(),
        depth: 0,
        rounds: 1,
        frames: Vec::new(),
        locals: 0,
        features,
        may_branch: true,
    };
    (0..TESTS).for_each(|_| generator.definition());
    generator.say("\n: MAIN CR");
    for index in 0..TESTS {
        generator.say(format!("\n.\" T{index} \""));
        for _ in 0..3 {
            generator.depth = 0;
            generator.reach(generator.words[index].takes + 1);
            let call =
                if generator.words[index].may_throw { generator.guarded(index) } else { format!("W{index}") };
            generator.say(format!("RESET {call} SHOW"));
        }
        generator.say("CR");
    }
    generator.text + ";\n"
}
