//! Making words. The hooks lay their heads and code fields.

use forthmeta_forth::Location;

use super::{Forth, forget, lists, parse};
use crate::base::{
    ActionId, Explain, Heads, ItemId, Outcome, StackComment, Value, WordId, code, fatal, internal, throw,
};
use crate::compile::Op;
use crate::contract::{Hook, Variable, name};
use crate::dict::{Head, Home, INTERNALS, Kind, Scope, Word};
use crate::space::{Assumed, Role, Section, part};

const WORD_STEPS: u64 = 600;

fn current_list_is_in_image(f: &Forth) -> bool {
    f.dict.lists().is_in_image(f.dict.lists().current())
}

pub(crate) fn set_scope(f: &mut Forth, scope: Scope) {
    f.defining.set_scope(scope);
    f.space.use_host(scope != Scope::Target || !current_list_is_in_image(f));
}

pub(crate) fn home_of_new_words(f: &Forth) -> Home {
    match f.defining.scope() {
        Scope::Supplied => Home::Supplied,
        Scope::Host | Scope::Compiler if current_list_is_in_image(f) => Home::Host,
        Scope::Target if !f.space.layout().in_host() => Home::Image,
        _ => Home::Macro,
    }
}

pub(crate) fn is_closed(f: &Forth) -> bool {
    f.compiler.open_word().is_none() && f.defining.assembling().is_none()
}

/// Fails if a definition is open, since no other may begin inside it.
pub(crate) fn check_closed(f: &Forth) -> Outcome {
    let (word, what, closer) = match (f.compiler.open_word(), f.defining.assembling()) {
        (Some(word), _) => (&f.dict[word], "definition", ";"),
        (None, Some(word)) => (&f.dict[word], "code", "END-CODE"),
        (None, None) => return Ok(()),
    };
    throw(code::NESTED_DEFINITION, format!("the {what} of {} is not finished", word.label()))
        .at(word.place)
        .help(format!("end it with {closer}"))
}

/// Enters a word that cannot be found yet, and lays nothing.
pub(crate) fn add_word(f: &mut Forth, name: &[u8], home: Home, kind: Kind) -> WordId {
    f.budget.charge(WORD_STEPS);
    forget::mark(f);
    let list = if f.defining.take_hidden() { INTERNALS } else { f.dict.lists().current() };
    let place = f.inputs.place();
    f.dict.add(Word {
        place,
        comment: StackComment::at_start_of(f.inputs.parse_area()),
        immediate: f.defining.scope() == Scope::Compiler,
        is_built_in: place
            .is_none_or(|place| matches!(f.library.source(place.source).location, Location::BuiltIn(_))),
        system: f.defining.in_kernel() || f.inputs.frames().is_empty(),
        ..Word::new(name, list, home, kind)
    })
}

/// Lays a word's head, if it is to have one, and begins its code.
pub(crate) fn begin_word(f: &mut Forth, name: &[u8], section: Section, kind: Kind) -> Outcome<WordId> {
    check_closed(f)?;
    // An action must lie before any later word, or forgetting that word would take it too.
    if !f.defining.in_kernel() && !f.space.layout().in_host() && f.dict.has_orphans() {
        lay_host_actions(f)?;
    }
    let word = add_word(f, name, home_of_new_words(f), kind);
    f.dict.set_latest(word);
    if f.dict[word].home != Home::Image {
        f.space.begin_item(section, Role::Code(word));
        return Ok(word);
    }
    let has_head = f.defining.wants_head(name)
        && f.options().heads != Heads::None
        && f.dict[word].list != INTERNALS
        && f.has_hook(Hook::Head)?;
    let head = has_head.then(|| lay_head(f, word, section)).transpose()?;
    f.space.begin_item(section, Role::Code(word));
    let token = f.space.here();
    if let Some(head) = head {
        f.space.add_need(head, token.origin());
    }
    f.dict.set_token(word, token, f.space.token_key(token));
    f.space.set(Variable::LatestXt, token)?;
    Ok(word)
}

fn lay_head(f: &mut Forth, word: WordId, section: Section) -> Outcome<ItemId> {
    let wid = lists::wid(f, f.dict[word].list)?;
    let length = Value::count(f.dict[word].name.len());
    let name = f.space.place_in_window(part::NAME, &f.dict[word].name)?;
    f.space.begin_item(section, Role::Head(word));
    f.hook(Hook::Head, [name, length, wid])?;
    let [address, chain] = f.data.take()?;
    f.space.align()?;
    f.dict.set_head(word, Head { address, chain });
    f.space.set(Variable::Latest, address)?;
    if f.has_hook(Hook::NameKey)? {
        f.hook(Hook::NameKey, [name, length])?;
        let key = f.data.take()?.map(Value::number);
        if let Some(other) = f.dict.note_key(word, key) {
            let (new, old) = (f.dict[word].label(), f.dict[other].label());
            let message =
                format!("short heads cannot tell {new} from {old}, so on the target both names mean {new}");
            f.warnings.add(f.dict[word].place, message);
        }
    }
    Ok(f.space.layout().current())
}

/// Makes a word findable, on the host and in the image.
pub(crate) fn reveal(f: &mut Forth, word: WordId) -> Outcome {
    if f.dict[word].name.is_empty() {
        return Ok(());
    }
    if !f.dict.is_shown(word) {
        f.dict.show(word);
    }
    if !f.dict[word].system && (f.defining.drops_heads() || f.defining.scope() == Scope::Host) {
        f.dict.note_symbol(word);
    }
    if let Some(Head { address, chain }) = f.dict[word].head {
        f.space.link(chain, address)?;
    }
    if let Some((variable, address)) = f.dict.note_system_word(word, f.defining.in_kernel()) {
        f.space.move_variable(variable, address)?;
    }
    f.budget.spend(f.dict.undefined_forwards().len() as u64)?;
    for forward in f.dict.resolve_forwards(word) {
        f.space.resolve_forward(forward, f.dict.token(word)?)?;
    }
    Ok(())
}

/// Defines a word with a code field and a body, and leaves `HERE` at the body.
pub(crate) fn with_body(f: &mut Forth, section: Section, hook: Hook) -> Outcome<(WordId, Value)> {
    let name = parse::new_name(f)?;
    let word = begin_word(f, &name, section, Kind::Code)?;
    let mut field_size = None;
    if f.dict[word].home == Home::Image {
        let field = f.space.layout().current();
        if f.has_hook(hook)? {
            f.hook(hook, [])?;
            f.space.assume(field, Assumed::SameAction);
            field_size = Some(f.space.layout()[field].range.len() as u32);
        } else {
            // With no code field it is a label, which is all that a program in assembly needs.
            f.dict.move_to_host(word, Home::Host);
        }
        f.space.begin_item(section, Role::Body(word));
        f.space.add_need(field, f.space.here().origin());
    }
    f.dict.set_body(word, f.space.here(), field_size);
    Ok((word, f.space.here()))
}

/// Sets what a word with a body does. If the program is going to store into its code field, the
/// compiler may assume nothing of it, as of any machine code.
pub(crate) fn set_kind(f: &mut Forth, word: WordId, kind: Kind) {
    if f.space.layout().plan().patched.contains(&word) {
        f.dict.set_action(word, kind);
    } else {
        f.dict.set_kind(word, kind);
    }
}

/// `:`
pub(crate) fn begin_colon(f: &mut Forth, name: &[u8]) -> Outcome<WordId> {
    // Laying the actions of host words may come first, but defines no word.
    let becomes_data = f.space.layout().plan().patched.contains(&f.dict.next_id());
    let section = if becomes_data { Section::Data } else { Section::Code };
    let word = begin_word(f, name, section, Kind::Colon(f.form.next_step()))?;
    let in_image = f.dict[word].home == Home::Image;
    // With no threading yet, as in a program in assembly, a definition can only be a macro.
    let is_macro = in_image && f.dict.find_in_kernel(name::EXIT).is_none();
    if in_image && !is_macro {
        f.hook(Hook::Colon, [])?;
    }
    let before = f.history.space_before(word);
    f.recorder().open(word, before);
    if is_macro {
        f.recorder().make_macro()?;
    }
    f.set_compiling(true)?;
    Ok(word)
}

/// Closes the definition, whose last step has been recorded. Its item stays open for `;CODE`.
pub(crate) fn end_colon(f: &mut Forth) -> Outcome<WordId> {
    let word = f.recorder().close()?;
    f.set_compiling(false)?;
    // `RECURSIVE` has shown it already.
    f.dict.hide(word);
    reveal(f, word)?;
    Ok(word)
}

/// `DOES>`, or the first half of `;CODE`.
pub(crate) fn compile_does(f: &mut Forth, is_code: bool) -> Outcome {
    let action = f.recorder().end_definer(is_code)?;
    if f.dict[f.form[action].definer].home == Home::Image {
        // So a child can be kept without the defining word, and so without the compiler.
        f.space.split_item();
        lay_action_entry(f, action)?;
    }
    f.recorder().begin_action(action)
}

/// `DOES>` outside a definition: begins a nameless one, whose action the latest word gets at once.
pub(crate) fn begin_own_action(f: &mut Forth) -> Outcome {
    let child = f.dict.latest();
    begin_colon(f, b"")?;
    compile_does(f, false)?;
    let Some(&Op::Does(action)) = f.form.ops().last() else { return internal("DOES> recorded no action") };
    child.into_iter().for_each(|child| f.dict.set_latest(child));
    give_action(f, action)
}

/// Lays the code through which the children of a defining word enter its thread.
fn lay_action_entry(f: &mut Forth, action: ActionId) -> Outcome {
    f.form.set_action_address(action, f.space.here());
    if f.form[action].start.is_some() { f.hook(Hook::Does, []) } else { Ok(()) }
}

/// A defining word that runs while it is still the latest word becomes its own child, as F83's `AT` does.
/// What was its thread is then its body.
fn give_up_thread(f: &mut Forth, definer: WordId) {
    if f.dict.latest() == Some(definer)
        && let (None, Some(body)) = (f.dict[definer].body, f.dict.body_of(definer))
    {
        f.dict.set_body(definer, body, None);
        f.space.note_own_child(definer);
    }
}

/// The run-time part of `DOES>` and `;CODE`.
pub(super) fn give_action(f: &mut Forth, action: ActionId) -> Outcome {
    give_up_thread(f, f.form[action].definer);
    let Some((word, Some(body))) = f.dict.latest().map(|word| (word, f.dict[word].body)) else {
        return throw(code::NOT_CREATED, "DOES> changes the latest word, which was not made by CREATE");
    };
    if f.dict[word].first_value.is_some() && f.dict[word].home == Home::Image {
        // Its action may store into it.
        f.space.note_exposed(word);
    }
    set_kind(f, word, Kind::Created { body, does: Some(action) });
    let (address, is_code) = (f.form[action].address, f.form[action].start.is_none());
    if f.dict[word].home != Home::Image {
        return if is_code { fatal("a HOST word cannot have machine code for its action") } else { Ok(()) };
    }
    let token = f.dict.token(word)?;
    f.dict.set_orphan(word, address.is_none().then_some(action));
    if let Some(address) = address {
        f.hook(Hook::SetAction, [address, token])?;
    }
    if let Some(body) = f.space.item_of(body).filter(|_| is_code) {
        // Machine code finds the body from the code field, at build time too.
        f.space.add_need(body, token.origin());
    }
    Ok(())
}

/// Brings the `DOES>` parts of host words into the image, for their children there.
pub(crate) fn lay_host_actions(f: &mut Forth) -> Outcome {
    for (child, action) in f.dict.take_orphans() {
        if f.form[action].address.is_none() {
            lay_host_action(f, action)?;
        }
        let Some(address) = f.form[action].address else { return internal("an action was not laid") };
        let token = f.dict.token(child)?;
        f.hook(Hook::SetAction, [address, token])?;
    }
    f.space.end_item();
    Ok(())
}

fn lay_host_action(f: &mut Forth, action: ActionId) -> Outcome {
    let Some(start) = f.form[action].start else { return fatal("a HOST word cannot end in machine code") };
    f.space.begin_item(Section::Code, Role::Code(f.form[action].definer));
    lay_action_entry(f, action)?;
    let steps = f.form.rest_of_definition(start);
    for step in steps.clone() {
        f.context().lay_step(step).at(f.form.provenance()[step].place)?;
        if let Op::Does(later) = f.form.ops()[step] {
            lay_action_entry(f, later)?;
        }
    }
    f.context().resolve_branches(steps)
}
