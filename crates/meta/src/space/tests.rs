use proptest::prelude::*;

use super::{Access, Assumed, Node, Part, Plan, Position, Role, Row, Section, Space, Stripping};
use crate::base::{Budget, Geometry, Options, Value, WordId};

impl Space {
    /// A PDP-11's space just after a kernel that took no room.
    pub fn for_tests(options: &Options, plan: Plan) -> Self {
        let mut space = Self::new(options, plan, Budget::default());
        space.describe_machine(Geometry::new(16, 8, 16, 2).unwrap()).unwrap();
        space.use_host(false);
        space.set_image_space(0x100..0xE000);
        space.end_kernel();
        space
    }

    /// Lays the body of a word, and gives its address.
    pub fn body(&mut self, word: u32, cells: &[Value]) -> Value {
        self.begin_item(Section::Data, Role::Body(WordId(word)));
        let address = self.here();
        cells.iter().for_each(|&cell| self.comma(cell).unwrap());
        address
    }
}

impl Plan {
    /// The plan of a turnkey build's first pass.
    pub fn keeping_nothing() -> Self {
        Self { stripping: Some(Stripping::default()), ..Self::default() }
    }
}

fn whole() -> Space {
    Space::for_tests(&Options::default(), Plan::default())
}

fn number(number: usize) -> Value {
    Value::count(number)
}

#[test]
fn memory_keeps_the_origin_of_an_address() {
    let mut space = whole();
    let first = space.body(0, &[number(1)]);
    let second = space.body(1, &[first]);
    assert_eq!(space.fetch(second).unwrap(), first);
}

#[test]
fn only_a_distance_within_one_item_has_no_origin() {
    let mut space = whole();
    let (a, b) = (space.body(0, &[number(1)]).origin(), space.body(1, &[number(2)]).origin());
    let origins = space.origins_mut();
    let (span, derived) = (origins.span(a, b), origins.derive(a));
    assert!(origins.cancel(a, a) && !origins.cancel(a, b) && !origins.cancel(derived, derived));
    assert_eq!(origins.node(span), Node::Span(a, b));
    assert_eq!(origins.items_in([span]).count(), 2);
}

#[test]
fn scratch_outgrows_the_address_space_and_is_safe_from_stores_by_number() {
    let mut space = Space::for_tests(&Options::default(), Plan::keeping_nothing());
    let bodies: Vec<Value> = (0..200).map(|word| space.body(word, &[number(word as usize); 500])).collect();
    space.store(Value::plain(bodies[0].number()), number(9999)).unwrap();
    for (word, &body) in bodies.iter().enumerate() {
        assert_eq!(space.fetch(body.plus(998)).unwrap(), number(word));
    }
    assert_eq!(space.fetch(bodies[0]).unwrap(), number(0));
}

#[test]
fn a_forward_reference_is_filled_in_and_opened_again() {
    let (mut space, forward) = (whole(), WordId(0));
    let placeholder = space.placeholder(forward).plus(2);
    let cell = space.body(1, &[placeholder]);
    let token = space.body(2, &[number(0)]);
    space.resolve_forward(forward, token).unwrap();
    assert_eq!(space.fetch(cell).unwrap(), token.plus(2));
    space.reopen_forward(forward).unwrap();
    assert_eq!(space.fetch(cell).unwrap(), placeholder);
}

#[test]
fn a_store_past_the_end_of_an_item_is_evidence() {
    let mut space = whole();
    let table = space.body(0, &[number(1)]);
    space.body(1, &[number(2)]);
    space.assume(space.layout().current(), Assumed::SameValue);
    space.note_access(table, 2, Access::Store).unwrap();
    assert!(space.evidence().strays.is_empty() && space.evidence().exposed.is_empty());
    space.note_access(table.plus(2), 2, Access::Store).unwrap();
    assert!(space.evidence().strays.contains_key(&space.item_of(table).unwrap()));
    assert!(space.evidence().exposed.contains(&WordId(1)));
}

fn position(word: u32) -> Position {
    Position { word: Some(WordId(word)), part: Part::Word }
}

proptest! {
    #[test]
    fn rolling_back_restores_here_and_links(sizes in prop::collection::vec(0_usize..20, 0..8)) {
        let mut space = whole();
        let chain = space.body(0, &[number(7)]);
        space.comma_unit(number(1)).unwrap();
        let (mark, here) = (space.mark(), space.here());
        for (word, size) in (1..).zip(sizes) {
            let body = space.body(word, &vec![number(3); size]);
            space.link(chain, body).unwrap();
        }
        space.roll_back(mark).unwrap();
        prop_assert_eq!(space.here(), here);
        prop_assert_eq!(space.fetch(chain).unwrap(), number(7));
        prop_assert!(space.fetch_units(here, 400).unwrap().iter().all(|&unit| unit == Value::ZERO));
    }

    #[test]
    fn rows_that_overlap_are_joined(ends in prop::collection::vec((0_u32..40, 0_u32..6), 0..10)) {
        let mut plan = Plan::default();
        let row = |&(first, length): &(u32, u32)| Row { positions: position(first)..=position(first + length), in_ram: false };
        plan.add_rows(ends.iter().map(row));
        for word in 0..50 {
            let is_covered = ends.iter().any(|&(first, length)| (first..=first + length).contains(&word));
            prop_assert_eq!(plan.row_at(position(word)).is_some(), is_covered);
        }
        for &(first, length) in &ends {
            prop_assert_eq!(plan.row_at(position(first)), plan.row_at(position(first + length)));
        }
    }
}
