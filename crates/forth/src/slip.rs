//! Which name was meant, when a slip of the finger is likely.
//!
//! Forth's names are short and dense, and one character is often the whole difference between two words:
//! `<` and `<=`, `2DUP` and `3DUP`, `DROP` and `FDROP`. To be near is therefore not enough.

/// The rows of letters on a keyboard. Each lies a little to the right of the one above.
const KEYS: [&[u8]; 3] = [b"QWERTYUIOP", b"ASDFGHJKL", b"ZXCVBNM"];

/// From this length on, a name that is one letter from another is hardly a word in its own right.
const LONG: usize = 6;

/// The likeliest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Slip {
    Repeated,
    Transposed,
    Separator,
    Omitted,
    Replaced,
    Inserted,
}

/// The candidate that `name` is a slip of the finger for, if that is likely. Letter case does not count.
pub fn meant<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = name.to_ascii_uppercase();
    let near = candidates.into_iter().filter(|candidate| candidate.len().abs_diff(name.len()) <= 1);
    let slips =
        near.filter_map(|near| Some((slip(typed.as_bytes(), near.to_ascii_uppercase().as_bytes())?, near)));
    slips.min().map(|(_, candidate)| candidate)
}

/// The same for the name of a file, whose extension may also be missing or another.
pub(crate) fn meant_file<'a>(name: &str, candidates: &[&'a str]) -> Option<&'a str> {
    fn parts(path: &str) -> (&str, &str) {
        path.rsplit_once('.').filter(|(_, extension)| !extension.contains('/')).unwrap_or((path, ""))
    }
    let is_source =
        |path: &&str| ["fs", "f", "fth", "4th", "frt", "blk", "fb", "scr"].contains(&parts(path).1);
    let (stem, extension) = parts(name);
    let alike = || candidates.iter().copied().filter(|path| parts(path).1.eq_ignore_ascii_case(extension));
    let has_stem = |wanted: &str, path: &str| parts(path).0.eq_ignore_ascii_case(wanted);
    let mut same_stem =
        alike().chain(candidates.iter().copied().filter(is_source)).filter(|path| has_stem(stem, path));
    same_stem.find(|&path| path != name).or_else(|| {
        let stem = meant(stem, alike().map(|path| parts(path).0))?;
        alike().find(|path| has_stem(stem, path))
    })
}

fn are_neighbours(a: u8, b: u8) -> bool {
    let position = |key: u8| {
        (0..).zip(KEYS).find_map(|(row, keys)| Some((row, keys.iter().position(|&k| k == key)? as i32)))
    };
    let (Some(a), Some(b)) = (position(a), position(b)) else { return false };
    matches!((b.0 - a.0, b.1 - a.1), (0, -1 | 1) | (1, -1 | 0) | (-1, 0 | 1))
}

fn slip(typed: &[u8], meant: &[u8]) -> Option<Slip> {
    let start = typed.iter().zip(meant).take_while(|(a, b)| a == b).count();
    let end =
        typed[start..].iter().rev().zip(meant[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    let (wrong, right) = (&typed[start..typed.len() - end], &meant[start..meant.len() - end]);
    let (before, after) = (typed[..start].last().copied(), typed.get(typed.len() - end).copied());
    let letters = meant.iter().filter(|byte| byte.is_ascii_alphabetic()).count();
    let is_separator = |bytes: &[u8]| matches!(bytes, [] | [b'-' | b'_']);
    if wrong != right && is_separator(wrong) && is_separator(right) {
        return (start > 1 && end > 1).then_some(Slip::Separator);
    }
    if letters < 3 || !wrong.iter().chain(right).all(u8::is_ascii_alphabetic) {
        return None;
    }
    let is_vowel = |letter: u8| b"AEIOU".contains(&letter);
    let sound_alike =
        |a: u8, b: u8| is_vowel(a) && is_vowel(b) && (letters >= LONG || matches!((a, b), (b'O', b'A')));
    let is_inside = end > 0;
    match (wrong, right) {
        (&[extra], []) if before == Some(extra) => Some(Slip::Repeated),
        (&[a, b], &[c, d]) if (a, b) == (d, c) => Some(Slip::Transposed),
        // A first letter is often a prefix, as in UMAX and DMAX.
        _ if letters < 4 || start == 0 => None,
        ([], &[lost]) if is_inside || before == Some(lost) || letters > LONG && lost != b'S' => {
            Some(Slip::Omitted)
        }
        (&[a], &[b]) if are_neighbours(a, b) || sound_alike(a, b) || is_inside && letters > LONG => {
            Some(Slip::Replaced)
        }
        (&[extra], []) => {
            let is_brushed = before.into_iter().chain(after).any(|key| are_neighbours(key, extra));
            (is_brushed && (is_inside || letters >= LONG) || is_inside && letters >= LONG)
                .then_some(Slip::Inserted)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::{meant, meant_file};

    const WORDS: &str = "< 0< U< DUP 2DUP DROP SWAP MOD MOVE MAX CELLS EMIT THEN ELSE VARIABLE CONSTANT ALLOT \
        D+ NEGATE DNEGATE SAVE-INPUT ACCEPT TYPE ROT OVER";

    #[test]
    fn a_slip_finds_its_word() {
        let slips = "dupp:DUP DPU:DUP SWOP:SWAP VERIABLE:VARIABLE SWP:SWAP SWAO:SWAP THNE:THEN VARAIBLE:VARIABLE CONSTNAT:CONSTANT \
            VARIABL:VARIABLE ALOT:ALLOT SAVE_INPUT:SAVE-INPUT SAVEINPUT:SAVE-INPUT ACEPT:ACCEPT DRIOP:DROP";
        for (typed, word) in slips.split(' ').filter_map(|pair| pair.split_once(':')) {
            assert_eq!(meant(typed, WORDS.split(' ')), Some(word), "{typed}");
        }
    }

    #[test]
    fn a_word_in_its_own_right_is_no_slip() {
        let names = "<= 0<= U<= 3DUP -DUP FDROP RDROP MOV UMAX CELL F+ FNEGATE QNEGATE -ROT EMIT? TYPED NOT DROPS \
            2VARIABLE FVARIABLE AVARIABLE DRAP";
        for name in names.split(' ') {
            assert_eq!(meant(name, WORDS.split(' ')), None, "{name}");
        }
    }

    #[test]
    fn a_file_is_judged_by_its_stem() {
        let meant = |name| meant_file(name, &["kernel.fs", "fig.fs", "strings.fs", "tasks.fs", "tasks.lda"]);
        assert_eq!(
            [meant("kernal.fs"), meant("strings"), meant("tasks.4th")],
            ["kernel.fs", "strings.fs", "tasks.fs"].map(Some)
        );
        assert_eq!([meant("fib.fs"), meant("masks.fs"), meant("rings.fs")], [None; 3]);
    }
}
