//! Number conversion as in section 3.4.1.3 of Forth-2012.

/// A number as it was written, before it is fitted to a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    /// The value. One too great for this type is held as the greatest, which fits no cell.
    pub value: i128,
    /// Whether a final point asked for two cells.
    pub double: bool,
}

/// Reads `word` as a number in `base`, or in the base that its prefix `#`, `$` or `%` names.
pub fn parse_number(word: &[u8], base: u64) -> Option<Number> {
    let (base, rest) = match word {
        &[b'\'', character, b'\''] => return Some(Number { value: character.into(), double: false }),
        [b'#', rest @ ..] => (10, rest),
        [b'$', rest @ ..] => (16, rest),
        [b'%', rest @ ..] => (2, rest),
        _ => (base, word),
    };
    let unsigned = rest.strip_prefix(b"-");
    let rest = unsigned.unwrap_or(rest);
    let double = rest.strip_suffix(b".");
    let digits = double.unwrap_or(rest);
    if digits.is_empty() {
        return None;
    }
    let mut value: i128 = 0;
    for &digit in digits {
        let digit = char::from(digit).to_digit(36).filter(|&digit| u64::from(digit) < base)?;
        value = value.saturating_mul(base.into()).saturating_add(digit.into());
    }
    Some(Number { value: if unsigned.is_some() { -value } else { value }, double: double.is_some() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prefixes_signs_and_points() {
        let read = |word: &str| parse_number(word.as_bytes(), 8).map(|number| (number.value, number.double));
        assert_eq!(read("17"), Some((15, false)));
        assert_eq!(read("#-17."), Some((-17, true)));
        assert_eq!(read("$fF"), Some((255, false)));
        assert_eq!(read("'a'"), Some((97, false)));
        for word in ["8", "-", ".", "$", "1.1", "--1"] {
            assert_eq!(read(word), None, "{word}");
        }
    }
}
