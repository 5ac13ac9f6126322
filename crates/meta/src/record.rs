//! Compiling a colon definition into the recorded form.
//!
//! Each step is also laid as plain threaded code at once, so `HERE` moves as it would on the target.
//! Unless the program has looked at that thread, it is laid again, better, when it is complete.

use forthmeta_forth::Place;

use crate::define::Hook;
use crate::fault::{Explain, Outcome, code};
use crate::form::{Action, Op, Provenance, Text};
use crate::forth::Forth;
use crate::layout::Section;
use crate::value::Value;
use crate::window::Variable;
use crate::word::{Home, Kind, WordId};

/// How deep control structures may be within each other.
const STRUCTURE_LIMIT: usize = 1000;

/// The kinds of control-flow stack entry. The number is the entry's second cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Orig = 1,
    Dest = 2,
    Do = 3,
    Case = 4,
}

#[derive(Debug)]
struct Structure {
    flow: Flow,
    /// The branch to resolve, or the step to go back to.
    step: u32,
    place: Option<Place>,
    open: bool,
    /// The branches that go to the end of a loop.
    leaves: Vec<u32>,
}

/// The colon definition that is being compiled.
#[derive(Debug)]
pub(crate) struct Definition {
    pub word: WordId,
    pub start: u32,
    /// The first step of the part before or after `DOES>` that is being compiled, and its address.
    part: (usize, u32),
    /// Where the last step that was laid ended.
    laid_to: Value,
    /// The program knows how the thread is laid out, so it must stay as it is.
    pub pinned: bool,
    structures: Vec<Structure>,
    depth: usize,
}

impl Forth<'_> {
    pub fn begin_definition(&mut self, name: &[u8]) -> Outcome<WordId> {
        let start = self.form.ops.len() as u32;
        let word = self.begin_word(name, Section::Code, Kind::Colon(start))?;
        // With no threading yet, as in a program in assembly, a definition can only be a macro.
        let is_macro = self[word].home == Home::Image && !self.defining.kernel.contains_key(&b"EXIT"[..]);
        if self[word].home == Home::Image && !is_macro {
            self.hook(Hook::Colon, [])?;
        }
        self.definition = Some(Definition {
            word,
            start,
            part: (start as usize, self.here().address()),
            laid_to: self.here(),
            pinned: false,
            structures: Vec::new(),
            depth: 0,
        });
        if is_macro {
            self.make_macro(word)?;
        }
        self.set(Variable::State, self.geometry.wrap(-1))?;
        Ok(word)
    }

    pub fn definition(&mut self) -> Outcome<&mut Definition> {
        match self.definition {
            Some(ref mut definition) => Ok(definition),
            None => self.throw(code::COMPILE_ONLY, "this can only be used inside a definition"),
        }
    }

    fn next_step(&self) -> u32 {
        self.form.ops.len() as u32
    }

    /// Notes any cells that the program has laid itself since the last step.
    fn note_own_cells(&mut self) -> Outcome {
        let here = self.here();
        let definition = self.definition()?;
        let (word, from) = (definition.word, std::mem::replace(&mut definition.laid_to, here));
        if self[word].home == Home::Image && from.number() != here.number() {
            self.definition()?.pinned = true;
            self.form.ops.push(Op::Thread(from.address()));
            self.form.provenance.push(Provenance { owner: word, place: self.place(), address: None });
        }
        Ok(())
    }

    /// Appends a step to the open definition, and gives its number.
    pub fn record(&mut self, op: Op) -> Outcome<u32> {
        self.spend(100)?;
        if self.definition.is_none() {
            return self.lay_loose(op).map(|()| self.next_step());
        }
        self.note_own_cells()?;
        let (owner, index) = (self.definition()?.word, self.next_step());
        if let Op::Call(word) | Op::Compile(word) = op {
            self.admit(owner, word)?;
        }
        let in_image = self[owner].home == Home::Image;
        self.form.ops.push(op);
        self.form.provenance.push(Provenance { owner, place: self.place(), address: None });
        if in_image {
            self.lay_step(index as usize)?;
            self.definition()?.laid_to = self.here();
        }
        Ok(index)
    }

    /// Makes sure that a definition in the image can call `word`. If that is part of the assembler,
    /// the definition is a macro, and leaves the image.
    fn admit(&mut self, owner: WordId, word: WordId) -> Outcome {
        if self[owner].home == Home::Image && self[word].home == Home::Macro {
            self.make_macro(owner)?;
        }
        Ok(())
    }

    /// Takes the open definition out of the image.
    fn make_macro(&mut self, owner: WordId) -> Outcome {
        let word = &mut self[owner];
        let (token, mark) = (word.token.take(), word.mark);
        (word.home, word.head) = (Home::Macro, None);
        self.tokens.remove(&token.unwrap_or_default().number());
        let start = self.definition()?.start as usize;
        self.form.provenance[start..].iter_mut().for_each(|step| step.address = None);
        self.drop_items(mark)?;
        self.restore_latest()
    }

    /// `COMPILE,`
    pub fn compile(&mut self, word: WordId) -> Outcome {
        let op = match self[word].action {
            Kind::Exit => Op::Exit,
            Kind::Constant(value) if self[word].home != Home::Image && self[word].twin.is_none() => {
                Op::Literal(value)
            }
            _ => Op::Call(word),
        };
        self.record(op).map(drop)
    }

    /// Compiles a call of a word that the host supplies, whatever its name now means.
    pub fn compile_supplied(&mut self, name: &str) -> Outcome {
        let word = self
            .defining
            .supplied
            .get(name.as_bytes())
            .map_or_else(|| self.kernel_word(name), |&word| Ok(word))?;
        self.compile(word)
    }

    pub fn compile_text(&mut self, characters: Vec<Value>) -> Outcome {
        self.spend(100 + 4 * characters.len() as u64)?;
        self.form.texts.push(Text { characters, address: Value::ZERO });
        self.record(Op::Text(self.form.texts.len() as u32 - 1)).map(drop)
    }

    /// `DOES>`, or the first half of `;CODE`.
    pub fn compile_does(&mut self, is_code: bool) -> Outcome {
        self.check_structures()?;
        self.note_own_cells()?;
        let action = Action {
            definer: self.definition()?.word,
            start: (!is_code).then_some(self.next_step() + 1),
            address: None,
            reach: 0,
        };
        self.form.actions.push(action);
        let action = self.form.actions.len() as u32 - 1;
        self.record(Op::Does(action))?;
        self.end_part()?;
        let word = self.definition()?.word;
        if self[word].home == Home::Image {
            self.part_from_definer();
            self.lay_action(action)?;
        }
        let (here, next) = (self.here(), self.form.ops.len());
        let definition = self.definition()?;
        (definition.part, definition.laid_to, definition.pinned) = ((next, here.address()), here, false);
        Ok(())
    }

    /// Gives its final form to a definition, or to its part before or after `DOES>`.
    fn end_part(&mut self) -> Outcome {
        let Definition { word, start, part: (first, address), pinned, .. } = *self.definition()?;
        let steps = first..self.form.ops.len();
        if first == start as usize {
            self[word].reach = self.reach_of(steps.clone());
        } else if let Some(last) =
            self.form.actions.iter().rposition(|action| action.start == Some(first as u32))
        {
            self.form.actions[last].reach = self.reach_of(steps.clone());
        }
        if self[word].home != Home::Image {
            return self.keep_texts_on_host(steps);
        }
        let mut callees = self.form.ops[steps.clone()].iter().filter_map(|op| op.callee());
        if pinned || callees.any(|callee| self.reach(callee) > 0) {
            self.resolve_branches(steps.clone())?;
            self.pin(steps.clone());
            self.note_effect(steps, true);
            return Ok(());
        }
        if self.optimizer.speed == Some(false) {
            self.optimizer.callees.entry(word).or_default();
        }
        if first == start as usize && self.lay_native(word, steps.clone())? {
            return Ok(());
        }
        self.retract(address);
        self.form.provenance[steps.clone()].iter_mut().for_each(|step| step.address = None);
        self.lay_fused(steps.clone())?;
        self.note_effect(steps, false);
        Ok(())
    }

    /// Pushes a control-flow entry: for the branch `op`, or for the place after it.
    pub fn open_structure(&mut self, flow: Flow, op: Option<Op>) -> Outcome {
        self.spend(100)?;
        let recorded = op.map(|op| self.record(op)).transpose()?;
        self.note_own_cells()?;
        let step = if flow == Flow::Orig { recorded.unwrap_or_default() } else { self.next_step() };
        let leaves = recorded.filter(|_| matches!(op, Some(Op::QueryDo(_)))).into_iter().collect();
        let (place, mask) = (self.place(), self.geometry.mask());
        let definition = self.definition()?;
        definition.structures.push(Structure { flow, step, place, open: true, leaves });
        definition.depth += 1;
        let number = definition.structures.len() as u64;
        if definition.depth > STRUCTURE_LIMIT || number > mask {
            return self.fatal(format!(
                "control structures are nested more than {STRUCTURE_LIMIT} deep, or there are too many"
            ));
        }
        self.push_all([Value::plain(number), Value::plain(flow as u64)])
    }

    /// Pops a control-flow entry, and gives its step and the branches that leave it.
    pub fn close_structure(&mut self, flow: Flow) -> Outcome<(u32, Vec<u32>)> {
        self.definition()?;
        let [number, tag] = self.take().unwrap_or_default().map(Value::number);
        let definition = self.definition()?;
        // A destination may have been copied by CS-PICK, and so be used again.
        let structure = definition.structures.get_mut((number as usize).wrapping_sub(1));
        if let Some(structure) = structure
            .filter(|found| found.flow == flow && tag == flow as u64 && (found.open || flow == Flow::Dest))
        {
            definition.depth -= usize::from(std::mem::take(&mut structure.open));
            return Ok((structure.step, std::mem::take(&mut structure.leaves)));
        }
        let opener = ["IF, ELSE or WHILE", "BEGIN", "DO", "CASE"][flow as usize - 1];
        let innermost =
            definition.structures.iter().rev().find(|structure| structure.open).and_then(|open| open.place);
        let unbalanced = self.throw(
            code::UNBALANCED,
            format!("unbalanced control structure: there is no {opener} for this to close"),
        );
        match innermost {
            Some(place) => unbalanced
                .help(format!("first close the structure that begins at {}", self.library.excerpt(place))),
            None => unbalanced,
        }
    }

    /// Makes a forward branch go to the next step.
    pub fn resolve(&mut self, branch: u32) -> Outcome {
        self.note_own_cells()?;
        let next = self.next_step();
        if let Some(target) = self.form.ops[branch as usize].target_mut() {
            *target = next;
        }
        Ok(())
    }

    pub fn compile_leave(&mut self) -> Outcome {
        let open_loop = |structure: &Structure| structure.open && structure.flow == Flow::Do;
        let Some(innermost) = self.definition()?.structures.iter().rposition(open_loop) else {
            return self.throw(code::UNBALANCED, "LEAVE is outside any DO loop");
        };
        self.record(Op::Unloop)?;
        let branch = self.record(Op::Branch(u32::MAX))?;
        self.definition()?.structures[innermost].leaves.push(branch);
        Ok(())
    }

    fn check_structures(&mut self) -> Outcome {
        let Some(&Structure { flow, place, .. }) =
            self.definition()?.structures.iter().rev().find(|structure| structure.open)
        else {
            return Ok(());
        };
        let closer = ["THEN", "UNTIL, AGAIN or REPEAT", "LOOP or +LOOP", "ENDCASE"][flow as usize - 1];
        self.throw(code::UNBALANCED, "unbalanced control structure: this is never closed")
            .at(place)
            .help(format!("it needs {closer} before the end of the definition"))
    }

    /// Closes the definition, whose last step has been recorded. Its item stays open for `;CODE`.
    pub fn end_definition(&mut self) -> Outcome<WordId> {
        self.check_structures()?;
        self.end_part()?;
        let word = self.definition()?.word;
        self.definition = None;
        self.set(Variable::State, Value::ZERO)?;
        self.reveal(word)?;
        Ok(word)
    }

    /// Has the steps run with real return addresses, which their callees can read through.
    fn pin(&mut self, steps: std::ops::Range<usize>) {
        for index in steps {
            let Some(address) = self.form.provenance[index].address else { continue };
            self.form.at_address.insert(address, index as u32);
            if let Op::Call(word) = self.form.ops[index] {
                self.form.ops[index] = Op::CallFromThread(word, address + self.geometry.cell);
            }
        }
    }

    fn keep_texts_on_host(&mut self, steps: std::ops::Range<usize>) -> Outcome {
        for index in steps {
            if let Op::Text(text) = self.form.ops[index] {
                self.on_host(|forth| forth.lay_text(text))?;
            }
        }
        Ok(())
    }
}
