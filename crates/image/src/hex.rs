//! Intel HEX. It is written in the plain form that CP/M's LOAD and EPROM programmers take: upper
//! case, 16 bytes a line, CR LF, and only the record types 0 and 1.

use ihex::Record;

use crate::{Error, Image, damaged, located};

const LINE_DATA: usize = 16;
const END_OF_TEXT: u8 = 0x1A;
const BYTE_ORDER_MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];

pub(crate) fn write(image: &Image) -> Result<Vec<u8>, Error> {
    let mut records = Vec::new();
    for segment in &image.segments {
        for (address, data) in (segment.address..).step_by(LINE_DATA).zip(segment.units.chunks(LINE_DATA)) {
            records.push(Record::Data {
                offset: address as u16,
                value: data.iter().map(|&unit| unit as u8).collect(),
            });
        }
    }
    records.push(Record::EndOfFile);
    let mut text = ihex::create_object_file_representation(&records)
        .map_err(|error| Error::Unfit(error.to_string()))?
        .replace('\n', "\r\n");
    // An image that cannot be started at its first address says so in the last record, as Intel's did.
    let first = image.segments.first().map(|first| first.address);
    let jumps_to = image.first_jump().map(|(_, address)| address);
    if let Some(start) = image.start
        && first.is_some_and(|first| first != start)
        && jumps_to != Some(start)
    {
        let sum = 1_u8.wrapping_add(start as u8).wrapping_add((start >> 8) as u8).wrapping_neg();
        text = text.replace(":00000001FF", &format!(":00{start:04X}01{sum:02X}"));
    }
    Ok(text.into_bytes())
}

/// A line without what files hold beside records. Paper tape has NULs between them, and an editor may have
/// added a byte-order mark, or saved the text as UTF-16, where every other byte is a NUL.
fn record_text(line: &[u8]) -> String {
    let line: Vec<u8> = line.iter().copied().filter(|&byte| byte != 0).collect();
    let unmarked = BYTE_ORDER_MARKS.iter().find_map(|mark| line.strip_prefix(*mark)).unwrap_or(&line);
    String::from_utf8_lossy(unmarked.trim_ascii()).to_ascii_uppercase()
}

pub(crate) fn read(file: &[u8]) -> Result<Image, Error> {
    let text = file.split(|&byte| byte == END_OF_TEXT).next().unwrap_or_default();
    let (mut units, mut start, mut base, mut next) = (Vec::new(), None, 0, 0);
    for line in text.split(|&byte| byte == b'\n' || byte == b'\r') {
        let offset = next;
        next += line.len() + 1;
        let line = record_text(line);
        if line.is_empty() {
            continue;
        }
        let record = Record::from_record_string(&line).or_else(|error| damaged(offset, error.to_string()))?;
        match record {
            Record::Data { offset: address, value } if !value.is_empty() => {
                let address = base + u64::from(address);
                if address + value.len() as u64 > 0x1_0000 {
                    return damaged(offset, "the record runs past the end of the 64K address space");
                }
                units.extend(located(address as u32, &value));
            }
            Record::Data { .. } | Record::EndOfFile => {
                let named = line.get(3..7).and_then(|digits| u32::from_str_radix(digits, 16).ok());
                let lowest = units.iter().map(|&(address, _)| address).min();
                return Ok(Image::from_units(units, start.or(named.filter(|&start| start != 0)).or(lowest)));
            }
            Record::ExtendedSegmentAddress(segment) => base = u64::from(segment) << 4,
            Record::ExtendedLinearAddress(upper) => base = u64::from(upper) << 16,
            Record::StartSegmentAddress { cs, ip } => start = Some((u32::from(cs) << 4) + u32::from(ip)),
            Record::StartLinearAddress(address) => start = Some(address),
        }
        if start.is_some_and(|start| start > 0xFFFF) {
            return damaged(offset, "the start address is past the end of the 64K address space");
        }
    }
    damaged(text.len(), "the file ends before its end record")
}
