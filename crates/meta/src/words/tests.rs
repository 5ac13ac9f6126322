//! The host's words, where they must behave as a 16-bit target does and not as Rust would.

use crate::base::{Cause, code};
use crate::testing::{after, stack_after};

#[test]
fn arithmetic_wraps_at_the_cell() {
    assert_eq!(stack_after("32767 1 +  300 300 *  1 15 LSHIFT  -1 1 RSHIFT"), [-32768, 24464, -32768, 32767]);
    assert_eq!(stack_after("-1 -1 UM*  0 1 2 UM/MOD"), [1, -2, 0, -32768]);
    assert_eq!(stack_after("-1 1 <  -1 1 U<"), [-1, 0]);
}

#[test]
fn a_cell_is_stored_low_byte_first() {
    assert_eq!(stack_after("CREATE X $1234 ,  X C@  X 1 + C@  $156 X C! X @"), [0x34, 0x12, 0x1256]);
}

#[test]
fn misuse_throws_the_standard_code() {
    for (text, expected) in
        [("NO-SUCH", code::UNDEFINED), ("1 IF", code::COMPILE_ONLY), (": X IF ;", code::UNBALANCED)]
    {
        assert_eq!(after(text, |_, outcome| outcome.unwrap_err().cause), Cause::Throw(expected), "{text}");
    }
}
