use proptest::prelude::*;

use super::{Dictionary, FORTH, Home, Kind, Order, Word};
use crate::base::{Value, WordId};

impl Dictionary {
    /// Adds a word of the kernel's, or with [`Home::Supplied`] of the host's.
    pub fn define(&mut self, name: &str, home: Home, kind: Kind) -> WordId {
        let word = self.add(Word::new(name.as_bytes(), self.lists().current(), home, kind));
        if home == Home::Image {
            let token = Value::plain(0x4000 + 2 * word.0);
            self.set_token(word, token, token.number());
        }
        self.show(word);
        self.note_system_word(word, true);
        word
    }
}

#[test]
fn the_hosts_word_stands_in_for_its_twin_in_machine_code() {
    let mut dict = Dictionary::default();
    let supplied = dict.define("DUP", Home::Supplied, Kind::Colon(5));
    let twin = dict.define("dup", Home::Image, Kind::Code);
    let redefined = dict.define("DUP", Home::Image, Kind::Code);
    assert!(matches!((dict[twin].action, dict[redefined].action), (Kind::Colon(5), Kind::Code)));
    assert_eq!(dict.token(supplied).unwrap(), dict.token(twin).unwrap());
    assert_eq!((dict.of_kernel(supplied), dict.of_kernel(redefined)), (Some(twin), None));
}

#[test]
fn a_twin_in_forth_runs_as_itself() {
    let mut dict = Dictionary::default();
    dict.define("ABS", Home::Supplied, Kind::Colon(5));
    let twin = dict.define("ABS", Home::Image, Kind::Colon(9));
    assert!(matches!(dict[twin].action, Kind::Colon(9)));
}

#[test]
fn rolling_back_takes_a_list_out_of_the_order_and_ends_a_stand_in() {
    let mut dict = Dictionary::default();
    let old = dict.define("OLD", Home::Image, Kind::Code);
    let mark = dict.mark();
    let list = dict.lists_mut().add(true);
    dict.lists_mut().set_order(Order { searched: vec![FORTH, list], current: list });
    dict.stand_in(old, Kind::Colon(1));
    dict.roll_back(mark);
    assert_eq!((dict.lists().order().searched, dict.lists().current()), (vec![FORTH; 2], FORTH));
    assert!(matches!(dict[old].action, Kind::Code));
}

proptest! {
    #[test]
    fn rolling_back_restores_every_name_and_token(
        before in prop::collection::vec("[a-cA-C]", 0..6),
        after in prop::collection::vec("[a-dA-D]", 0..6),
    ) {
        let mut dict = Dictionary::default();
        let meanings = |dict: &Dictionary| ["A", "b", "C", "d"].map(|name| dict.find(name.as_bytes()));
        before.iter().for_each(|name| _ = dict.define(name, Home::Image, Kind::Code));
        let (mark, expected) = (dict.mark(), meanings(&dict));
        let later: Vec<WordId> = after.iter().map(|name| dict.define(name, Home::Image, Kind::Code)).collect();
        dict.roll_back(mark);
        prop_assert_eq!(meanings(&dict), expected);
        prop_assert!(later.iter().all(|&word| dict.word_at(dict[word].token.unwrap().number()).is_none()));
    }
}
