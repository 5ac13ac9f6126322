//! Writes random programs that always end, and whose answers depend on no address.

use std::fmt::Write;

use fastrand::Rng;

pub const TESTS: usize = 24;
/// A word may run about this many steps.
const COST_LIMIT: usize = 4000;

const PRELUDE: &str = "
CREATE ROW 16 CELLS ALLOT  CREATE BYTES 16 ALLOT  VARIABLE V  0 VALUE U  77 CONSTANT K
: ARRAY CREATE CELLS ALLOT DOES> SWAP 3 AND CELLS + ;  4 ARRAY A
: SCALE CREATE , DOES> @ OVER 0< IF - ELSE XOR THEN ;  1234 SCALE SCALED
: ?LEAVE-CALLER IF R> DROP THEN ;
: UNLESS-ODD DUP 1 AND ?LEAVE-CALLER 3 + ;
: SKIP-TWO R> DROP R> DROP ;  : INNER DUP 2 AND IF SKIP-TWO THEN 5 + ;  : OUTER INNER 9 * ;
: RISKY DUP 3 AND 0= IF 7 OR THROW THEN 1+ ;
: GUARDED DUP ['] RISKY CATCH ?DUP IF NIP THEN + ;
DEFER LATE  :NONAME 2* 1+ ; IS LATE
OPT-SIZE  : THREADED TUCK - SWAP 5 XOR ;  OPT-DEFAULT
: RESET 16 0 DO I 77 * I CELLS ROW + !  I 37 * 255 AND I BYTES + C!  I I A ! LOOP  3 V !  -9 TO U ;
: SHOW BEGIN DEPTH WHILE . REPEAT
   V @ U + 16 0 DO 3 * I CELLS ROW + @ + I BYTES + C@ XOR I A @ - LOOP . ;
";

/// Phrases, with how many cells each takes and leaves.
const PHRASES: &[(usize, usize, &str)] = &[
    (1, 2, "DUP|DUP|DUP 1+|DUP 7 AND|S>D|0 PICK"),
    (1, 0, "DROP|V !|V +!|TO U|ROW !|255 AND BYTES C!|?DUP IF V +! THEN"),
    (2, 2, "SWAP|SWAP|1 ROLL|UM*|M*|THREADED|1 OR /MOD|DNEGATE|OVER +"),
    (2, 3, "OVER|OVER|TUCK|1 PICK|2DUP <|2DUP -"),
    (3, 3, "ROT|-ROT|2 ROLL"),
    (3, 4, "2 PICK"),
    (4, 4, "2SWAP|3 ROLL"),
    (4, 2, "D+|D-|DMAX"),
    (2, 4, "2DUP"),
    (3, 1, "WITHIN|ROT + -|< AND|0= -ROT U< OR"),
    (
        2,
        1,
        "+|+|-|-|*|AND|OR|XOR|NIP|MIN|MAX|=|<>|<|>|U<|U>|15 AND LSHIFT|15 AND RSHIFT|63 AND LSHIFT|1 OR /|1 OR MOD",
    ),
    (
        1,
        1,
        "1+|1-|2*|2/|NEGATE|INVERT|ABS|0=|0<|0>|0<>|255 AND|CELLS|CELL+|SCALED|UNLESS-ODD|OUTER|GUARDED|LATE",
    ),
    (
        1,
        1,
        "15 AND CELLS ROW + @|15 AND BYTES + C@|7 AND CELLS ROW + CELL+ @|A @|?DUP 0= IF 5 THEN|V @ +|V @ AND",
    ),
    (
        1,
        1,
        "BYTES C@ OR|7 AND BYTES + C@ 100 <|7 AND BYTES + C@ 0=|3 AND CASE 0 OF 11 ENDOF 2 OF V @ ENDOF DUP ENDCASE",
    ),
    (2, 0, "2DROP|15 AND CELLS ROW + !|15 AND CELLS ROW + +!|A !|SWAP 255 AND SWAP 15 AND BYTES + C!"),
    (
        1,
        0,
        "15 AND CELLS ROW + 0 SWAP !|15 AND BYTES + 200 SWAP C!|7 AND BYTES + DUP C@ SWAP 1+ C!|15 AND BYTES SWAP 9 FILL",
    ),
    (0, 1, "V @|U|K|ROW @|BYTES C@|S\" abc\" DROP 1+ C@"),
    (0, 0, "1 V +!|-1 V +!|300 V +!|V @ ROW !|-1 V !"),
];

#[derive(Clone, Copy)]
struct Word {
    takes: usize,
    leaves: usize,
    cost: usize,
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
    /// What is on the return stack, the top last: true for a loop.
    frames: Vec<bool>,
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

    fn repeat(&mut self, size: usize, open: String, close: &str, is_counted: bool) {
        self.say(open);
        self.frames.push(is_counted);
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
        match self.random.usize(..12) {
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
                self.frames.push(false);
                self.body(size, self.depth);
                self.frames.pop();
                self.apply(0, 1, "R>");
            }
            _ if self.rounds > 36 => {}
            4 | 5 => self.repeat(size, format!("{above} {start} DO"), "LOOP", true),
            6 => {
                self.apply(1, 0, "");
                let open = self.pick("3 AND 0 ?DO|DUP 3 + SWAP DO|3 AND 4 SWAP DO");
                self.repeat(size, open.into(), "LOOP", true);
            }
            7 => {
                let close = self.pick("2 +LOOP|3 +LOOP|I 1 AND 1+ +LOOP");
                self.repeat(size, format!("{above} {start} DO"), close, true);
            }
            8 => {
                let close = self.pick("-1 +LOOP|-2 +LOOP|I 1 AND 2 - +LOOP");
                self.repeat(size, format!("{below} {start} DO"), close, true);
            }
            9 => self.repeat(size, format!("{count} BEGIN DUP 0> WHILE >R"), "R> 1- REPEAT DROP", false),
            10 => self.repeat(size, format!("{count} BEGIN >R"), "R> 1- ?DUP 0= UNTIL", false),
            _ => self.escape(),
        }
    }

    fn escape(&mut self) {
        self.condition();
        self.say("IF");
        let depth = self.depth;
        self.settle(self.word.leaves);
        let unwinding: Vec<_> =
            self.frames.iter().rev().map(|&is_loop| if is_loop { "UNLOOP" } else { "R> DROP" }).collect();
        self.say(format!("{} EXIT THEN", unwinding.join(" ")));
        self.depth = depth;
    }

    fn step(&mut self, size: usize) {
        let number = self.number();
        match (self.random.usize(..20), &self.frames[..]) {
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
            (8, [.., true, true]) => self.apply(0, 1, "J"),
            (8..11, [.., is_loop]) => self.apply(0, 1, if *is_loop { "I" } else { "R@" }),
            (11 | 12, _) if !self.words.is_empty() => {
                let index = self.random.usize(..self.words.len());
                let Word { takes, leaves, cost } = self.words[index];
                if cost * self.rounds < COST_LIMIT {
                    self.word.cost += cost * self.rounds;
                    self.apply(takes, leaves, format!("W{index}"));
                }
            }
            _ => {
                let (takes, leaves, choices) = PHRASES[self.random.usize(..PHRASES.len())];
                // A word that runs LATE or GUARDED stays threaded, and so do its callers.
                let phrase = Some(self.pick(choices))
                    .filter(|phrase| !matches!(*phrase, "LATE" | "GUARDED") || self.words.len() % 4 == 3);
                self.apply(takes, leaves, phrase.unwrap_or("1+"));
            }
        }
    }

    /// A loop that is left early. The stack must be the same there as at its end.
    fn leaving_loop(&mut self) {
        self.reach(1);
        self.say("9 0 DO");
        self.frames.push(true);
        let depth = self.depth;
        self.body(4, depth);
        self.say("DUP I XOR 3 AND 0= IF LEAVE THEN");
        self.body(4, depth);
        self.frames.pop();
        self.say("LOOP");
    }

    fn definition(&mut self) {
        let (takes, leaves, index) = (self.random.usize(..5), self.random.usize(..4), self.words.len());
        (self.word, self.depth) = (Word { takes, leaves, cost: 0 }, takes);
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
            _ => {}
        }
        self.body(size, leaves);
        self.say(";");
        self.words.push(self.word);
    }
}

/// A program whose `MAIN` prints one line, which begins with T, for each test.
pub fn program(seed: u64, bits: u32) -> String {
    let word = Word { takes: 0, leaves: 0, cost: 0 };
    let mut generator = Generator {
        random: Rng::with_seed(seed),
        bits,
        text: PRELUDE.into(),
        words: Vec::new(),
        word,
        depth: 0,
        rounds: 1,
        frames: Vec::new(),
        may_branch: true,
    };
    (0..TESTS).for_each(|_| generator.definition());
    generator.say("\n: MAIN CR");
    for index in 0..TESTS {
        generator.say(format!("\n.\" T{index} \""));
        for _ in 0..3 {
            generator.depth = 0;
            generator.reach(generator.words[index].takes + 1);
            generator.say(format!("RESET W{index} SHOW"));
        }
        generator.say("CR");
    }
    generator.text + ";\n"
}
