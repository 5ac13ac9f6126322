use super::super::simplify;
use super::super::testing::check;

#[test]
fn constants_gather_in_the_address() {
    check(
        simplify,
        "b0(v0):
           v1 = add v0, 3
           v2 = mul v1, 2
           v3 = add 1000, v2
           v4 = fetch [v3]
           return v4",
        "b0(v0):
           v1 = shl v0, 1
           v2 = fetch [v1+1006]
           return v2",
    );
}

#[test]
fn terms_cancel_and_work_is_not_repeated() {
    check(
        simplify,
        "b0(v0, v1):
           v2 = add v0, v1
           v3 = sub v2, v0
           v4 = xor v0, v1
           v5 = xor v0, v3
           return v4, v5",
        "b0(v0, v1):
           v2 = xor v0, v1
           return v2, v2",
    );
}

#[test]
fn a_range_decides_a_branch() {
    check(
        simplify,
        "b0(v0):
           v1 = fetch byte[v0]
           v2 = and v1, 255
           branch less v2, 256, b1, b2
         b1:
           return v2
         b2:
           return 0",
        "b0(v0):
           v1 = fetch byte[v0]
           return v1",
    );
}

#[test]
fn joined_flags_become_two_branches() {
    check(
        simplify,
        "b0(v0, v1):
           v2 = flag less v0, 5
           v3 = flag equal v1, 7
           v4 = and v2, v3
           branch equal v4, 0, b2, b1
         b1:
           return 1
         b2:
           return 2",
        "b0(v0, v1):
           branch less v0, 5, b1, b3
         b1:
           branch equal v1, 7, b2, b3
         b2:
           return 1
         b3:
           return 2",
    );
}

#[test]
fn a_branch_that_was_taken_decides_a_later_one() {
    check(
        simplify,
        "b0(v0):
           branch below v0, 10, b1, b3
         b1:
           v1 = and v0, 15
           branch less v1, 12, b2, b3
         b2:
           return v1
         b3:
           return 99",
        "b0(v0):
           branch below v0, 10, b1, b2
         b1:
           return v0
         b2:
           return 99",
    );
}

#[test]
fn division_by_a_power_of_two_rounds_toward_zero() {
    check(
        simplify,
        "b0(v0):
           v1, v2 = /mod v0, 8
           return v2",
        "b0(v0):
           v1 = flag less v0, 0
           v2 = and v1, 7
           v3 = add v0, v2
           v4 = sar v3, 3
           return v4",
    );
}

#[test]
fn wide_arithmetic_on_small_numbers_is_narrow() {
    check(
        simplify,
        "b0(v0):
           v1 = and v0, 255
           v2, v3 = um* v1, 10
           v4, v5 = d+ v2, v3, 7, 0
           v6, v7 = um/mod v4, v5, 16
           return v6, v7",
        "b0(v0):
           v1 = and v0, 255
           v2 = mul v1, 10
           v3 = add v2, 7
           v4 = and v3, 15
           v5 = shr v3, 4
           return v4, v5",
    );
}
