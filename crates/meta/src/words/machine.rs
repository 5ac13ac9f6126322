//! The words through which a target's sources describe the machine and assemble for it.

use std::ops::Range;

use forthmeta_forth::Input;

use super::Table;
use crate::define::{Hook, Scope};
use crate::fault::{Explain, Outcome};
use crate::forth::Forth;
use crate::layout::{Role, Section};
use crate::memory::Memory;
use crate::report::{Pointer, VirtualMachine};
use crate::value::{Geometry, Value};
use crate::window::Window;
use crate::word::{Home, Kind};

pub(super) const WORDS: Table = &[
    ("MACHINE", describe_machine),
    ("DEVICES", |f| pop_range(f).map(|range| f.memory.devices.push(range))),
    ("IMAGE-SPACE", image_space),
    ("CELL-BITS", |f| f.push_number(f.geometry.cell_bits.into())),
    ("UNIT-BITS", |f| f.push_number(f.geometry.unit_bits.into())),
    ("ROM-FIRST", |f| f.push_number(f.options.rom_and_ram.as_ref().map_or(0, |(rom, _)| rom.start.into()))),
    ("RAM-FIRST", |f| f.push_number(f.options.rom_and_ram.as_ref().map_or(0, |(_, ram)| ram.start.into()))),
    ("RAM-LAST", |f| f.push_number(i64::from(f.ram_end()) - 1)),
    ("VIRTUAL-MACHINE", virtual_machine),
    ("STARTS-AT", |f| f.pop().map(|address| f.start = Some(address))),
    ("RAM-TABLE-CELL", |f| f.pop().map(|address| f.ram_table_cell = Some(address))),
    ("ENTRY-XT", |f| {
        f.entry()?.map_or(Ok(Value::ZERO), |word| f.token(word)).and_then(|token| f.push(token))
    }),
    ("?:", define_unless_present),
    ("HEADLESS", |f| {
        while let Ok(name) = f.parse_name() {
            f.defining.headless.push(name);
        }
        Ok(())
    }),
    ("FUSES", |f| f.declare_fusion()),
];

pub(super) const ASSEMBLY: Table = &[
    ("OPEN-CODE", open_code),
    ("OPEN-LABEL", open_label),
    ("OPEN-DOES-CODE", open_does_code),
    ("CLOSE-CODE", close_code),
    ("AS-MACRO", as_macro),
];

/// Pops a first and a last address.
fn pop_range(f: &mut Forth) -> Outcome<Range<u32>> {
    f.take().map(|[first, last]| {
        first.address()..last.address().saturating_add(1).min(f.geometry.address_space())
    })
}

/// `( cell-bits unit-bits address-bits alignment -- )`
fn describe_machine(f: &mut Forth) -> Outcome {
    let [cell_bits, unit_bits, address_bits, alignment] = f.take()?.map(Value::address);
    let Some(geometry) = Geometry::new(cell_bits, unit_bits, address_bits, alignment) else {
        return f
            .fatal("the metacompiler cannot model this machine")
            .help("cells have 16 to 36 bits, and addresses 14 to 20");
    };
    if f.words.last().is_some_and(|word| word.place.is_some()) {
        return f.fatal("MACHINE must come before any definition");
    }
    let devices = std::mem::take(&mut f.memory.devices);
    (f.geometry, f.memory) = (geometry, Memory::new(geometry));
    // A ROM may lie among the devices.
    let rom = f.options.rom_and_ram.as_ref().map_or(0..0, |(rom, _)| rom.clone());
    let around_rom =
        |range: Range<u32>| [range.start..range.end.min(rom.start), range.start.max(rom.end)..range.end];
    f.memory.devices = devices.into_iter().flat_map(around_rom).filter(|range| !range.is_empty()).collect();
    f.window = Window::at(window_start(f), geometry);
    f.reset_variables()
}

/// The highest place for the window that is clear of ROM. On a machine whose devices are memory,
/// the top page holds the busiest of them, which machine code must not take for the window.
fn window_start(f: &Forth) -> u32 {
    let rom = f.options.rom_and_ram.as_ref().map_or(0..0, |(rom, _)| rom.clone());
    let pages = f.geometry.address_space() / Window::SIZE
        - u32::from(f.memory.is_device(f.geometry.address_space() - 1));
    let starts = (1..pages).rev().map(|page| page * Window::SIZE);
    let mut clear = starts.filter(|&start| start >= rom.end || start + Window::SIZE <= rom.start);
    clear.next().unwrap_or(0)
}

/// `( first last reserved -- )`: the image may lie from first to last, or to the end of a smaller
/// memory, less what the kernel reserves at the top for stacks and buffers.
fn image_space(f: &mut Forth) -> Outcome {
    let reserved = f.pop()?.address();
    let space = pop_range(f)?;
    let end = if f.options.rom_and_ram.is_some() { f.ram_end() } else { space.end.min(f.ram_end()) };
    f.set_image_space(space.start, end.saturating_sub(reserved));
    Ok(())
}

/// `( thread data-stack return-stack top grows-up? -- )`: each is a register's number or the
/// address of a cell, and `top` may be -1 for none.
fn virtual_machine(f: &mut Forth) -> Outcome {
    let [thread, data_stack, return_stack, top, grows_up] = f.take()?;
    let pointer = |value: Value| {
        if value.is_plain() {
            Pointer::Register(value.number() as usize)
        } else {
            Pointer::Cell(value.address())
        }
    };
    f.machine = Some(VirtualMachine {
        thread: pointer(thread),
        data_stack: pointer(data_stack),
        return_stack: pointer(return_stack),
        top: (f.geometry.signed(top) != -1).then(|| pointer(top)),
        stacks_grow_up: grows_up.number() != 0,
    });
    Ok(())
}

/// `?:` is `:` unless the word is already where it would go; then it skips to the next `;`.
fn define_unless_present(f: &mut Forth) -> Outcome {
    let name = f.parse_new_name()?;
    let found = f.names.find(&name).filter(|&word| !matches!(f[word].kind, Kind::Forward(None)));
    if found.is_none_or(|word| f.home_of_new_words() == Home::Image && f.in_image(word).is_none()) {
        return f.begin_definition(&name).map(drop);
    }
    f.defining.hide_next = false;
    loop {
        let range = f.input().parse_word(b' ');
        if f.input().buffer()[range.clone()] == *b";" {
            return Ok(());
        }
        if range.is_empty() && !f.move_input(Input::refill)? {
            return f.fatal("this definition is not finished");
        }
    }
}

fn check_in_image(f: &Forth) -> Outcome {
    if f.layout.in_host {
        f.fatal("machine code can only go into the image").help("put TARGET and FORTH DEFINITIONS before it")
    } else {
        Ok(())
    }
}

fn open_code(f: &mut Forth) -> Outcome {
    f.parse_new_name().and_then(|name| begin_code(f, &name)).map(drop)
}

pub(super) fn begin_code(f: &mut Forth, name: &[u8]) -> Outcome<Value> {
    check_in_image(f)?;
    let word = f.begin_word(name, Section::Code, Kind::Code)?;
    f.defining.assembling = Some(word);
    f.hook(Hook::Code, [])?;
    f.token(word)
}

/// Names `HERE`. Outside other code it also begins a piece of code that has no head.
fn open_label(f: &mut Forth) -> Outcome {
    check_in_image(f)?;
    let name = f.parse_new_name()?;
    let label = f.add_word(&name, Home::Host, Kind::Code);
    if f.defining.assembling.is_none() {
        f.check_closed()?;
        f.begin_item(Section::Code, Role::Code(label));
        f.defining.assembling = Some(label);
    }
    f[label].action = Kind::Constant(f.here());
    f.reveal(label)
}

fn open_does_code(f: &mut Forth) -> Outcome {
    check_in_image(f)?;
    f.compile_does(true)?;
    f.defining.assembling = Some(f.end_definition()?);
    Ok(())
}

fn close_code(f: &mut Forth) -> Outcome {
    let Some(word) = f.defining.assembling.take() else {
        return f.fatal("there is no CODE or LABEL for this to end");
    };
    f.note_in_line_code(word);
    f.end_item();
    if f[word].home == Home::Image && matches!(f[word].kind, Kind::Code) { f.reveal(word) } else { Ok(()) }
}

/// `( xt -- )`: runs a defining word so that what it defines is part of the assembler.
fn as_macro(f: &mut Forth) -> Outcome {
    let (definer, scope) = (f.pop().and_then(|token| f.word_of(token))?, f.defining.scope);
    f.set_scope(Scope::Macro);
    let outcome = f.execute(definer);
    f.set_scope(scope);
    outcome
}
