//! Words that are declared before they are defined.

use crate::fault::Outcome;
use crate::forth::Forth;
use crate::origin::Node;
use crate::value::Value;
use crate::word::{Home, Kind, WordId};

impl Forth<'_> {
    pub fn declare_forward(&mut self) -> Outcome {
        let name = self.parse_new_name()?;
        let word = self.add_word(&name, Home::Image, Kind::Forward(None));
        self[word].token = Some(Value::ZERO.with_origin(self.origins.add(Node::Forward(word))));
        self.names.insert(self[word].list, &name, word);
        self.defining.forwards.push(word);
        Ok(())
    }

    /// Adds a word's token into the cells that were laid while it was only declared.
    pub fn resolve_forwards(&mut self, word: WordId) -> Outcome {
        self.spend(self.defining.forwards.len() as u64)?;
        while let Some(index) = self.defining.forwards.iter().position(|forward| {
            self[word].home == Home::Image && self[*forward].name.eq_ignore_ascii_case(&self[word].name)
        }) {
            let forward = self.defining.forwards.swap_remove(index);
            let (token, placeholder) = (self.token(word)?, self.token(forward)?);
            let resolved = Kind::Forward(Some(word));
            (self[forward].kind, self[forward].action, self[forward].token) =
                (resolved, resolved, Some(token));
            self.spend(self.memory.awaiting.len() as u64)?;
            let cells: Vec<_> =
                self.memory.awaiting.extract_if(.., |&mut (awaited, _)| awaited == forward).collect();
            for (_, address) in cells {
                let old = self.fetch(address)?;
                if old.origin() == placeholder.origin() {
                    self.store(
                        address,
                        token.with_number((token.number() + old.number()) & self.geometry.mask()),
                    )?;
                }
            }
        }
        Ok(())
    }
}
