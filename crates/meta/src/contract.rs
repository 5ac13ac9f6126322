//! All that Rust assumes of the Forth sources: the names of their files, words, variables and hooks,
//! and the numbers that both sides use. `docs/porting.md` tells the same to the author of a target.
//!
//! Users keep copies of released sources, so whatever is added here must be optional.

/// The sources that the metacompiler reads by itself.
pub(crate) mod file {
    /// Comes before the user's files, unless the first of them begins with `NEW-KERNEL`.
    pub const STOCK_KERNEL: &str = "kernel.fs";
    /// In the target's folder: runs `MACHINE`.
    pub const MACHINE: &str = "machine.fs";
    /// In the target's folder: runs `NATIVE-CODE`, and lays the subroutines that native code calls.
    pub const NATIVE: &str = "native.fs";
    /// The standard words that the host has in Forth.
    pub const SUPPLIED: &str = "host/supplied.fs";
    /// The cross assembler.
    pub const ASSEMBLER: &str = "common/assembler.fs";
    /// `T{ -> }T`
    pub const TESTER: &str = "host/tester.fs";
    /// The folder of the libraries.
    pub const LIBRARIES: &str = "lib/";
    /// The library that puts the assembler into the image. A build has it without that.
    pub const ASSEMBLER_LIBRARY: &str = "assembler.fs";
    /// These libraries are fetched for what is no missing word: `12.34`, and `DOES>` outside a definition.
    pub const NUMERALS: &str = "usage/numerals.fs";
    pub const OWN_ACTION: &str = "usage/does.fs";
}

/// The numbers in `lib/file-access/modes.fs`.
pub(crate) mod file_access {
    /// The bit of an access method that asks for writing.
    pub const WRITE_MODE: u64 = 2;
    /// The console's fileid.
    pub const STDIN: i64 = -2;
}

/// The words that Rust knows by name. Each means the kernel's first definition of that name.
///
/// A thread is a row of execution tokens. An operand follows the token of the word that reads it.
pub(crate) mod name {
    /// Its operand is a cell.
    pub const LITERAL: &str = "(LIT)";
    /// Its operand is a counted string, aligned.
    pub const STRING: &str = "(S\")";
    /// Its operand is an execution token.
    pub const COMPILE: &str = "COMPILE";
    /// The operand of this and the next four is an absolute address.
    pub const BRANCH: &str = "(BRANCH)";
    pub const BRANCH_IF_ZERO: &str = "(0BRANCH)";
    pub const QUERY_DO: &str = "(?DO)";
    pub const LOOP: &str = "(LOOP)";
    pub const PLUS_LOOP: &str = "(+LOOP)";
    /// Leaves the index on top of the limit, on the return stack.
    pub const DO: &str = "(DO)";
    pub const UNLOOP: &str = "UNLOOP";
    /// Until the kernel has this, a colon definition can only be a macro.
    pub const EXIT: &str = "EXIT";
    /// What [`Hook::Does`](super::Hook::Does) lays follows it.
    pub const DOES: &str = "(DOES>)";

    /// All of those that are no ordinary words.
    pub const STRUCTURES: [&str; 10] =
        [LITERAL, STRING, COMPILE, BRANCH, BRANCH_IF_ZERO, QUERY_DO, LOOP, PLUS_LOOP, DO, DOES];

    /// These three are a library's, in `INTERNALS`. The operand of the first is the size of the locals.
    pub const FRAME: &str = "(FRAME)";
    /// The operand of these is a slot's offset, after [`FRAME_CELLS`](super::FRAME_CELLS).
    pub const LOCAL: &str = "(LOCAL@)";
    pub const TO_LOCAL: &str = "(LOCAL!)";
    /// A literal such as `1.5E0` fetches the library that has this.
    pub const FLOAT_LITERAL: &str = "FLITERAL";

    /// What `ABORT"`, `."`, `POSTPONE`, `TO` and `ACTION-OF` compile.
    pub const ABORT_MESSAGE: &str = "(ABORT\")";
    pub const TYPE: &str = "TYPE";
    pub const COMPILE_LITERAL: &str = "LITERAL";
    pub const FETCH: &str = "@";
    pub const STORE: &str = "!";
    pub const STORE_PAIR: &str = "2!";
    /// `TO` takes the children of this defining word too.
    pub const PAIR_VALUE: &str = "2VALUE";

    /// Native code calls these, or the subroutines that stand for them.
    pub const MULTIPLY: &str = "*";
    pub const SHIFT_LEFT: &str = "LSHIFT";
    pub const SHIFT_RIGHT: &str = "RSHIFT";
    /// Takes one cell, and comes back only if that is zero.
    pub const THROW: &str = "THROW";
    /// The deferred word that `THROW` runs when nothing catches.
    pub const UNCAUGHT: &str = "UNCAUGHT";
    pub const CATCH: &str = "CATCH";
    pub const EXECUTE: &str = "EXECUTE";
    pub const SET_RETURN_STACK: &str = "RP!";
    /// Optional, an internal constant: the thread that start-up runs, of the entry and `BYE`.
    pub const BOOT_THREAD: &str = "BOOT-THREAD";
    /// A check goes on from an error by means of these two.
    pub const ABORT: &str = "ABORT";
    pub const END_CODE: &str = "END-CODE";
    /// `AND THROW`
    pub const THROW_IF: &str = "?THROW";
    /// Native code does these in line where it can, and otherwise calls what stands for them.
    pub const UNSIGNED_PRODUCT: &str = "UM*";
    pub const PRODUCT: &str = "M*";
    pub const UNSIGNED_QUOTIENT: &str = "UM/MOD";
    pub const QUOTIENT: &str = "/MOD";
    pub const COPY_UP: &str = "CMOVE";
    pub const COPY_DOWN: &str = "CMOVE>";
    /// Optional names after `STANDS-FOR`: the two divisions without their checks, and
    /// `( c-addr1 c-addr2 u -- x )`, which gives zero if two strings of one length are the same.
    pub const UNCHECKED_UNSIGNED_QUOTIENT: &str = "UNCHECKED-UM/MOD";
    pub const UNCHECKED_QUOTIENT: &str = "UNCHECKED-/MOD";
    pub const DIFFER: &str = "DIFFER";
    /// Native code takes these to have their standard meanings.
    pub const ADD_TO: &str = "+!";
    pub const FETCH_PAIR: &str = "2@";
    pub const COMPARE: &str = "COMPARE";
    pub const ALIGNED: &str = "ALIGNED";
    pub const PICK: &str = "PICK";
    pub const ROLL: &str = "ROLL";
    pub const IS_ZERO: &str = "0=";
    pub const IS_NOT_ZERO: &str = "0<>";
    /// These two do not come back.
    pub const BYE: &str = "BYE";
    pub const FAIL: &str = "FAIL";

    /// Through these a program finds the free memory above `HERE`. `PAD` is a colon definition.
    pub const HERE: &str = "HERE";
    pub const PAD: &str = "PAD";
    /// With these it lays cells or characters there.
    pub const COMMAS: [&str; 2] = [",", "C,"];

    /// Optional, a colon definition: lays a marker that works on the target too.
    pub const MARKER: &str = "MARKER";
    /// Optional: what a deferred word runs until it is set.
    pub const UNSET: &str = "(UNSET)";
    /// Optional, an internal constant: where a program with no kernel begins.
    pub const DEFAULT_ORIGIN: &str = "DEFAULT-ORIGIN";
    /// An internal variable of the tester, which counts the tests begun.
    pub const TEST_COUNT: &str = "#TESTS";
    /// The first word of a source that brings its own kernel.
    pub const NEW_KERNEL: &str = "NEW-KERNEL";
}

/// The kernel's words whose stack effect native code takes from their stack comments, since it
/// cannot be worked out from their definitions.
pub(crate) const EFFECT_IN_COMMENT: &[&str] = &[
    "EMIT",
    "TYPE",
    "KEY",
    "POLL-KEY",
    "BYE",
    "FAIL",
    "?THROW",
    "FILL",
    "CMOVE",
    "CMOVE>",
    "BLOCK",
    "BUFFER",
    ">BODY",
    "UPPER",
    "UM*",
    "UM/MOD",
    "/MOD",
    "SKIP",
    "SCAN",
    "SEARCH-THREAD",
];

/// The same on the targets that have these in machine code. In Forth they can go in line.
pub(crate) const EFFECT_IN_COMMENT_IF_CODE: &[&str] = &["2@", "COUNT", "MIN", "WITHIN", "/STRING", "CR"];

/// The kernel's words that need their caller's return stack to be as a thread has it.
pub(crate) const USES_RETURN_STACK: &[&str] = &["RP@", "RP!"];

/// How many cells of the return stack a standard word looks at, and how many it leaves in their place.
pub(crate) fn return_stack_effect(name: &[u8]) -> Option<(i32, i32)> {
    match name {
        b">R" => Some((0, 1)),
        b"R>" => Some((1, 0)),
        b"R@" | b"I" => Some((1, 1)),
        b"2>R" => Some((0, 2)),
        b"2R>" | b"UNLOOP" => Some((2, 0)),
        b"2R@" => Some((2, 2)),
        b"J" => Some((3, 3)),
        _ => None,
    }
}

/// The bits of the features that `NATIVE-CODE` is given for a PDP-11. Forth has them as `WITH-SOB`
/// and `WITH-EIS`.
pub(crate) mod feature {
    pub const SOB: u64 = 1;
    pub const EIS: u64 = 2;
}

/// The cells of a frame on the return stack that come before its locals.
pub(crate) const FRAME_CELLS: u32 = 4;

/// The longest name that a head can hold.
pub(crate) const NAME_LIMIT: usize = 31;
/// The longest string that a count of one byte can describe.
pub(crate) const STRING_LIMIT: usize = 255;

/// The kinds of control-flow stack entry. An entry is two cells, and this number is the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Orig = 1,
    Dest = 2,
    Do = 3,
    Case = 4,
}

/// A variable of the text interpreter. The host has it until the kernel defines it with `VARIABLE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variable {
    Base,
    State,
    In,
    Dp,
    Blk,
    /// The newest head.
    Latest,
    /// The newest execution token.
    LatestXt,
}

impl Variable {
    pub const ALL: [Self; 7] =
        [Self::Base, Self::State, Self::In, Self::Dp, Self::Blk, Self::Latest, Self::LatestXt];

    pub fn name(self) -> &'static str {
        match self {
            Self::Base => "BASE",
            Self::State => "STATE",
            Self::In => ">IN",
            Self::Dp => "DP",
            Self::Blk => "BLK",
            Self::Latest => "LATEST",
            Self::LatestXt => "LATEST-XT",
        }
    }
}

/// A deferred host word through which Forth source says how the target's structures are laid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hook {
    /// `( c-addr u wid -- head addr )`: the head is stored at `addr` when the word becomes findable.
    Head,
    /// `( c-addr u -- x1 x2 )`: what a head keeps of a name.
    NameKey,
    /// `( head -- )`
    Immediate,
    /// `( head -- )`
    CompileOnly,
    /// `( -- wid )`
    WordList,
    /// `( -- )`: this and the next five lay a code field.
    Colon,
    Code,
    Create,
    Constant,
    Value,
    Defer,
    /// `( -- )`: lays the entry of a `DOES>` part.
    Does,
    /// `( action xt -- )`: points a code field at such a part.
    SetAction,
    /// `( c-addr u -- i*x i )`: converts a word that is no standard number.
    Number,
    /// `( double? -- )`: is told of each standard number.
    NumberRead,
    /// `( -- )`: runs before the text interpreter looks a name up.
    BeforeName,
    /// `( -- )`: runs after the last source.
    Finish,
}

impl Hook {
    pub const ALL: [Self; 17] = [
        Self::Head,
        Self::NameKey,
        Self::Immediate,
        Self::CompileOnly,
        Self::WordList,
        Self::Colon,
        Self::Code,
        Self::Create,
        Self::Constant,
        Self::Value,
        Self::Defer,
        Self::Does,
        Self::SetAction,
        Self::Number,
        Self::NumberRead,
        Self::BeforeName,
        Self::Finish,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Head => "LAY-HEAD",
            Self::NameKey => "NAME-KEY",
            Self::Immediate => "MARK-IMMEDIATE",
            Self::CompileOnly => "MARK-COMPILE-ONLY",
            Self::WordList => "LAY-WORDLIST",
            Self::Colon => "LAY-COLON",
            Self::Code => "LAY-CODE",
            Self::Create => "LAY-CREATE",
            Self::Constant => "LAY-CONSTANT",
            Self::Value => "LAY-VALUE",
            Self::Defer => "LAY-DEFER",
            Self::Does => "LAY-DOES",
            Self::SetAction => "SET-ACTION",
            Self::Number => "OTHER-NUMBER",
            Self::NumberRead => "NUMBER-READ",
            Self::BeforeName => "BEFORE-NAME",
            Self::Finish => "FINISH",
        }
    }

    /// Whether nothing need be done if the kernel has not set it.
    pub fn is_optional(self) -> bool {
        matches!(
            self,
            Self::CompileOnly | Self::Colon | Self::Code | Self::NumberRead | Self::BeforeName | Self::Finish
        )
    }
}
