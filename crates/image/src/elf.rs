//! ELF executables of 32 bits, with a section and a program header for each segment. A PDP-10's
//! word takes eight bytes, and its addresses count words. The section `.board` names the board.

use goblin::elf::Elf;
use object::elf;
use object::write::elf::{FileHeader, ProgramHeader, SectionHeader, Sym, Writer};

use crate::words::{WORD, pack};
use crate::{Architecture, Error, Image, Symbol, TARGETS, damaged};

const BOARD_SECTION: &str = ".board";

pub(crate) fn architecture(file: &[u8]) -> Option<Architecture> {
    let machine = Elf::parse_header(file).ok()?.e_machine;
    TARGETS.iter().find(|target| target.elf_machine == machine).map(|target| target.architecture)
}

fn section(
    name: object::write::StringId,
    flags: u32,
    address: u32,
    offset: usize,
    size: usize,
) -> SectionHeader {
    SectionHeader {
        name: Some(name),
        sh_type: elf::SHT_PROGBITS,
        sh_flags: flags.into(),
        sh_addr: address.into(),
        sh_offset: offset as u64,
        sh_size: size as u64,
        sh_link: 0,
        sh_info: 0,
        sh_addralign: 1,
        sh_entsize: 0,
    }
}

pub(crate) fn write(image: &Image, architecture: Architecture) -> Result<Vec<u8>, Error> {
    let contents = image.segments.iter().map(|segment| match architecture.target().unit_bits {
        9.. => pack(segment.units.iter().copied(), crate::Packing::Eight),
        _ => segment.units.iter().map(|&unit| unit as u8).collect(),
    });
    let (contents, board): (Vec<Vec<u8>>, _) =
        (contents.collect(), image.board.as_deref().unwrap_or_default());
    let mut file = Vec::new();
    let mut writer = Writer::new(object::Endianness::Little, false, &mut file);

    // The writer wants everything reserved, and then written in the same order.
    writer.reserve_file_header();
    writer.reserve_program_headers(contents.len() as u32);
    let offsets: Vec<usize> = contents.iter().map(|bytes| writer.reserve(bytes.len(), 1)).collect();
    let board_offset = writer.reserve(board.len(), 1);
    let (text_name, board_name) =
        (writer.add_section_name(b".text"), writer.add_section_name(BOARD_SECTION.as_bytes()));
    let sections: Vec<_> = contents.iter().map(|_| writer.reserve_section_index()).collect();
    writer.reserve_section_index();
    writer.reserve_null_symbol_index();
    let mut symbols = Vec::new();
    for symbol in image.symbols.iter().filter(|symbol| !symbol.name.contains('\0')) {
        let segment = image
            .segments
            .iter()
            .position(|segment| (segment.address..segment.end()).contains(&symbol.range.start));
        let section = segment.map(|index| sections[index]);
        writer.reserve_symbol_index(section);
        symbols.push(Sym {
            name: Some(writer.add_string(symbol.name.as_bytes())),
            section,
            st_info: elf::STB_GLOBAL << 4 | if symbol.is_code { elf::STT_FUNC } else { elf::STT_OBJECT },
            st_other: 0,
            st_shndx: elf::SHN_ABS,
            st_value: symbol.range.start.into(),
            st_size: symbol.range.len() as u64,
        });
    }
    writer.reserve_symtab_section_index();
    writer.reserve_symtab();
    writer.reserve_strtab_section_index();
    writer.reserve_strtab();
    writer.reserve_shstrtab_section_index();
    writer.reserve_shstrtab();
    writer.reserve_section_headers();

    let header = FileHeader {
        os_abi: elf::ELFOSABI_STANDALONE,
        abi_version: 0,
        e_type: elf::ET_EXEC,
        e_machine: architecture.target().elf_machine,
        e_entry: image.start.unwrap_or(u32::MAX).into(),
        e_flags: 0,
    };
    writer.write_file_header(&header).map_err(|error| Error::Unfit(error.to_string()))?;
    writer.write_align_program_headers();
    let placed = || image.segments.iter().zip(&offsets).zip(&contents);
    for ((segment, &offset), bytes) in placed() {
        writer.write_program_header(&ProgramHeader {
            p_type: elf::PT_LOAD,
            p_flags: elf::PF_R | elf::PF_W | elf::PF_X,
            p_offset: offset as u64,
            p_vaddr: segment.address.into(),
            p_paddr: segment.address.into(),
            p_filesz: bytes.len() as u64,
            p_memsz: bytes.len() as u64,
            p_align: 1,
        });
    }
    contents.iter().for_each(|bytes| writer.write(bytes));
    writer.write(board.as_bytes());
    writer.write_null_symbol();
    symbols.iter().for_each(|symbol| writer.write_symbol(symbol));
    writer.write_strtab();
    writer.write_shstrtab();
    writer.write_null_section_header();
    for ((segment, &offset), bytes) in placed() {
        let flags = elf::SHF_ALLOC | elf::SHF_WRITE | elf::SHF_EXECINSTR;
        writer.write_section_header(&section(text_name, flags, segment.address, offset, bytes.len()));
    }
    writer.write_section_header(&section(board_name, 0, 0, board_offset, board.len()));
    writer.write_symtab_section_header(1);
    writer.write_strtab_section_header();
    writer.write_shstrtab_section_header();
    Ok(file)
}

pub(crate) fn read(file: &[u8], wanted: Architecture) -> Result<Image, Error> {
    let parsed = Elf::parse(file).or_else(|error| damaged(0, error.to_string()))?;
    if architecture(file) != Some(wanted) {
        return damaged(18, "the file is for another machine");
    }
    let size = if wanted.target().unit_bits > 8 { 8 } else { 1 };
    let space = u64::from(wanted.target().address_space());
    let part = |offset: u64, size: u64| {
        file.get(usize::try_from(offset).ok()?..)?.get(..usize::try_from(size).ok()?)
    };
    let mut units = Vec::new();
    for header in parsed.program_headers.iter().filter(|header| header.p_type == elf::PT_LOAD) {
        let Some(bytes) = part(header.p_offset, header.p_filesz) else {
            return damaged(file.len(), "the file ends inside a segment");
        };
        if header.p_paddr.saturating_add(header.p_filesz / size as u64) > space || units.len() as u64 > space
        {
            return damaged(header.p_offset as usize, "the segment runs past the end of memory");
        }
        let unit =
            |bytes: &[u8]| bytes.iter().rev().fold(0, |unit, &byte| unit << 8 | u64::from(byte)) & WORD;
        units.extend((header.p_paddr as u32..).zip(bytes.chunks_exact(size).map(unit)));
    }
    let mut image = Image::from_units(units, (parsed.entry < space).then_some(parsed.entry as u32));
    let symbols = parsed.syms.iter().filter(|symbol| symbol.st_value.saturating_add(symbol.st_size) <= space);
    image.symbols.extend(symbols.filter_map(|symbol| {
        let name = parsed.strtab.get_at(symbol.st_name).filter(|name| !name.is_empty())?;
        let range = symbol.st_value as u32..(symbol.st_value + symbol.st_size) as u32;
        Some(Symbol {
            name: name.chars().filter(|letter| !letter.is_control()).collect(),
            range,
            is_code: symbol.st_type() != elf::STT_OBJECT,
        })
    }));
    image.symbols.sort_by_key(|symbol| symbol.range.start);
    let named = parsed
        .section_headers
        .iter()
        .find(|header| parsed.shdr_strtab.get_at(header.sh_name) == Some(BOARD_SECTION));
    let board = named.and_then(|header| str::from_utf8(part(header.sh_offset, header.sh_size)?).ok());
    image.board = board.filter(|board| !board.is_empty()).map(str::to_owned);
    Ok(image)
}
