//! The words through which a kernel's sources describe the machine.

use std::ops::Range;

use forthmeta_forth::Input;

use super::Table;
use crate::base::{Explain, Geometry, Outcome, Pointer, Value, VirtualMachine, WordId, fatal};
use crate::contract::{file, name};
use crate::dict::{Home, INTERNALS, Kind, Scope};
use crate::interp::{Forth, define, diagnose, parse, sources};
use crate::space::Region;

pub(super) const WORDS: Table = &[
    ("MACHINE", describe_machine),
    ("DEVICES", |f| pop_range(f).map(|range| f.space.add_devices(range))),
    ("IMAGE-SPACE", image_space),
    ("CELL-BITS", |f| f.push_number(f.geometry().cell_bits.into())),
    ("UNIT-BITS", |f| f.push_number(f.geometry().unit_bits.into())),
    ("ROM-FIRST", |f| f.push_number(f.options().rom().unwrap_or_default().start.into())),
    ("RAM-FIRST", |f| f.push_number(f.options().ram().unwrap_or_default().start.into())),
    ("RAM-LAST", |f| f.push_number(i64::from(f.space.ram_end()) - 1)),
    ("VIRTUAL-MACHINE", virtual_machine),
    ("STARTS-AT", |f| f.data.pop().map(|address| f.start_up.start = Some(address))),
    ("RAM-TABLE-CELL", |f| f.data.pop().map(|address| f.start_up.ram_table_cell = Some(address))),
    ("ENTRY-XT", entry_token),
    ("?:", define_unless_present),
    ("HEADLESS", headless),
    ("FUSES", fuses),
];

/// `NEW-KERNEL`: loads what the metacompiler needs for the target, and starts on empty memory.
pub(super) fn begin_kernel(f: &mut Forth) -> Outcome {
    if f.defining.scope() != Scope::Supplied || f.defining.in_kernel() {
        return fatal("NEW-KERNEL must be the first word of the first file")
            .help("name the kernel's file first on the command line");
    }
    f.defining.set_in_kernel(true);
    f.inputs.hold_kernel();
    let mut order = f.dict.lists().order();
    order.searched.insert(0, INTERNALS);
    f.dict.lists_mut().set_order(order);
    let machine = format!("{}/{}", f.options().target, file::MACHINE);
    for (name, scope) in
        [(&*machine, Scope::Host), (file::SUPPLIED, Scope::Supplied), (file::ASSEMBLER, Scope::Macro)]
    {
        define::set_scope(f, scope);
        let source = sources::find(f, name.as_bytes())?;
        sources::include(f, source, 1)?;
    }
    define::set_scope(f, Scope::Target);
    if f.space.layout().bounds(Region::Main).is_empty() {
        f.space.set_image_space(default_origin(f)..f.space.end_of_plain_memory());
    }
    Ok(())
}

fn default_origin(f: &Forth) -> u32 {
    let word = f.dict.lists().find_in(INTERNALS, name::DEFAULT_ORIGIN.as_bytes());
    match word.map(|word| f.dict[word].kind) {
        Some(Kind::Constant(origin)) => origin.address(),
        _ => 0,
    }
}

/// Pops a first and a last address.
fn pop_range(f: &mut Forth) -> Outcome<Range<u32>> {
    let [first, last] = f.data.take()?.map(Value::address);
    Ok(first..last.saturating_add(1).min(f.geometry().address_space()))
}

/// `( cell-bits unit-bits address-bits alignment -- )`
fn describe_machine(f: &mut Forth) -> Outcome {
    let [cell_bits, unit_bits, address_bits, alignment] = f.data.take()?.map(Value::address);
    let Some(geometry) = Geometry::new(cell_bits, unit_bits, address_bits, alignment) else {
        return fatal("the metacompiler cannot model this machine")
            .help("cells have 16 to 36 bits, and addresses 14 to 20");
    };
    if f.dict.words().next_back().is_some_and(|(_, word)| word.place.is_some()) {
        return fatal("MACHINE must come before any definition");
    }
    f.space.describe_machine(geometry)?;
    f.dict.set_host_tokens(f.space.window().host_tokens());
    Ok(())
}

/// `( first last reserved -- )`: the image may lie from first to last, or to the end of a smaller
/// memory, less what the kernel reserves at the top for stacks and buffers.
fn image_space(f: &mut Forth) -> Outcome {
    let reserved = f.data.pop()?.address();
    let (space, ram_end) = (pop_range(f)?, f.space.ram_end());
    let end = if f.options().rom().is_some() { ram_end } else { space.end.min(ram_end) };
    f.space.set_image_space(space.start..end.saturating_sub(reserved));
    Ok(())
}

/// `( thread data-stack return-stack top grows-up? -- )`: each is a register's number or the
/// address of a cell, and `top` may be -1 for none.
fn virtual_machine(f: &mut Forth) -> Outcome {
    let [thread, data_stack, return_stack, top, grows_up] = f.data.take()?;
    let pointer = |value: Value| {
        if value.is_plain() {
            Pointer::Register(value.number() as usize)
        } else {
            Pointer::Cell(value.address())
        }
    };
    let machine = VirtualMachine {
        thread: pointer(thread),
        data_stack: pointer(data_stack),
        return_stack: pointer(return_stack),
        top: (f.space.geometry().signed(top) != -1).then(|| pointer(top)),
        stacks_grow_up: grows_up.number() != 0,
    };
    let cells = [thread, data_stack, return_stack, top].into_iter().filter(|pointer| !pointer.is_plain());
    f.emulator.describe(machine, cells.collect());
    Ok(())
}

/// The word that `--entry` names.
pub(crate) fn entry(f: &mut Forth) -> Outcome<Option<WordId>> {
    let Some(name) = &f.options().entry else { return Ok(None) };
    let Some(word) = f.dict.find(name.as_bytes()) else {
        return diagnose::undefined(f, name.as_bytes()).map_err(|mut fault| {
            fault.message.insert_str(0, "--entry names the ");
            fault.help.take_if(|help| !help.starts_with("did you mean"));
            fault
        });
    };
    match f.dict.in_image(word) {
        None => {
            fatal(format!("{} exists only at build time, so it cannot be the entry", f.dict[word].label()))
                .at(f.dict[word].place)
        }
        word => Ok(word),
    }
}

/// `( -- xt | 0 )`
fn entry_token(f: &mut Forth) -> Outcome {
    let token = entry(f)?.map(|word| f.dict.token(word)).transpose()?;
    f.data.push(token.unwrap_or_default())
}

/// `?:` is `:` unless the word is already where it would go; then it skips to the next `;`.
fn define_unless_present(f: &mut Forth) -> Outcome {
    let name = parse::new_name(f)?;
    let is_for_image = define::home_of_new_words(f) == Home::Image;
    let is_present = f.dict.find(&name).is_some_and(|word| {
        !matches!(f.dict[word].kind, Kind::Forward(None))
            && (!is_for_image || f.dict.in_image(word).is_some())
    });
    if !is_present {
        return define::begin_colon(f, &name).map(drop);
    }
    f.defining.take_hidden();
    loop {
        let range = f.inputs.current_mut().parse_word(b' ');
        if f.inputs.current().buffer()[range.clone()] == *b";" {
            return Ok(());
        }
        if range.is_empty() && !parse::move_input(f, Input::refill)? {
            return fatal("this definition is not finished");
        }
    }
}

/// The names on the rest of the line get no heads.
fn headless(f: &mut Forth) -> Outcome {
    parse::names(f).into_iter().for_each(|name| f.defining.add_headless(name));
    Ok(())
}

/// The latest word does the work of the steps on the rest of the line.
fn fuses(f: &mut Forth) -> Outcome {
    let names = parse::names(f);
    f.compiler.fusions_mut().declare(f.dict.latest(), names, f.space.geometry())
}
