//! The interpreter and the passes, on the host's own words and on bare spaces.

use super::strip::{Reason, reach};
use super::{precautions, ram_table};
use crate::base::{Options, Value, WordId};
use crate::interp::diagnose;
use crate::space::{Part, Plan, Position, Region, Row, Space};
use crate::testing::{after, stack_after};

/// The first and last word of each row.
fn rows_after(text: &str) -> Vec<String> {
    after(text, |f, outcome| {
        outcome.unwrap();
        let name = |position: &Position| f.dict[position.word.unwrap()].label();
        let ends = |row: &Row| format!("{} {}", name(row.positions.start()), name(row.positions.end()));
        precautions::learn(f).rows.iter().map(ends).collect()
    })
}

#[test]
fn the_recorded_form_runs_at_the_targets_width() {
    assert_eq!(stack_after(": SUM 0 SWAP 0 ?DO I + LOOP ; 0 SUM 300 SUM"), [0, 44850 - 65536]);
    assert_eq!(stack_after(": DOWN 0 6 DO I -3 +LOOP ; DOWN"), [6, 3, 0]);
}

#[test]
fn catch_unwinds_both_stacks() {
    assert_eq!(stack_after(": F 1 >R 2 3 7 THROW ; : G 5 ['] F CATCH ; G"), [5, 7]);
}

#[test]
fn a_fault_gets_its_place_and_calls_as_it_unwinds() {
    let text = ": INNER DROP ;\n: OUTER INNER ;\n  OUTER";
    let diagnostic = after(text, |f, outcome| diagnose::diagnostic(f, *outcome.unwrap_err()));
    assert!(diagnostic.to_string().starts_with("test.fs:3:3: error: stack underflow"), "{diagnostic}");
}

#[test]
fn only_a_program_that_strays_gets_a_row() {
    let tables = "CREATE A 1 , CREATE B 2 , CREATE C 3 , : GAP ; CREATE D 4 , ";
    assert!(rows_after(&format!("{tables} A @ A CELL+ , D A !")).is_empty());
    assert_eq!(rows_after(&format!("{tables} B CELL+ @")), ["B C"]);
    assert_eq!(rows_after(&format!("{tables} HERE C DP ! 5 , DP !")), ["C D"]);
}

#[test]
fn an_item_is_needed_by_the_shortest_way_and_brings_its_row() {
    let mut space = Space::for_tests(&Options::default(), Plan::keeping_nothing());
    let [used, neighbour, unused] = [0, 1, 2].map(|word| space.body(word, &[Value::ZERO]));
    let start = space.body(3, &[used]);
    let position = |word| Position { word: Some(WordId(word)), part: Part::Word };
    let mut plan = Plan::keeping_nothing();
    plan.add_rows([Row { positions: position(0)..=position(1), in_ram: false }]);
    let (reasons, item) =
        (reach(&space, Some(start), &plan).reasons, |address| space.item_of(address).unwrap());
    assert_eq!(
        [start, used, neighbour, unused].map(|address| reasons[item(address).0]),
        [Some(Reason::Start), Some(Reason::UsedBy(item(start))), Some(Reason::InRowWith(item(used))), None]
    );
}

#[test]
fn the_ram_table_skips_long_runs_of_zeros() {
    let options = Options { rom_and_ram: Some((0..0x1000, 0x2000..0x3000)), ..Options::default() };
    let mut space = Space::for_tests(&options, Plan::default());
    let cell = space.body(0, &[0x0107, 0, 0, 0, 0, 9].map(Value::count)).plus(4);
    ram_table::lay(&mut space, Some(cell)).unwrap();
    let table = space.layout().kept_in(Region::Main).next().unwrap();
    let units: Vec<u64> = space.contents(table).map(Value::number).collect();
    assert_eq!(units, [0, 0x20, 12, 0, 2, 0, 0, 0x20, 7, 1, 1, 0, 10, 0x20, 9, 0, 0, 0]);
}
