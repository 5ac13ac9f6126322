//! The stack comment that follows a word's name.

/// The text between the parentheses of `( before -- after )`, in lower case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StackComment(Box<str>);

impl StackComment {
    /// The comment that `line` begins with, if it is a stack comment.
    pub fn at_start_of(line: &[u8]) -> Option<Self> {
        let inside = line.trim_ascii_start().strip_prefix(b"( ")?;
        let end = inside.iter().position(|&byte| byte == b')')?;
        let text = String::from_utf8_lossy(&inside[..end]).to_ascii_lowercase();
        text.contains("--").then(|| Self(text.into()))
    }

    /// How many cells the word takes and leaves, if the comment says that those are fixed.
    pub fn effect(&self) -> Option<(usize, usize)> {
        let (before, after) = self.0.split_once("--")?;
        Some((cells(before)?, cells(after.trim_start_matches('-'))?))
    }

    /// The effects that the comment may mean. An item named `d` may be a double, or just come after `c`.
    pub fn readings(&self) -> Vec<(usize, usize)> {
        let with_singles = Self(self.0.replace('d', "n").into());
        let mut readings: Vec<_> = [self, &with_singles].into_iter().filter_map(Self::effect).collect();
        readings.dedup();
        readings
    }
}

/// The size of one side of a comment, if all its alternatives have the same.
fn cells(side: &str) -> Option<usize> {
    let mut sizes = side.split(" | ").map(|items| items.split_whitespace().map(cells_of_item).sum());
    let first: Option<usize> = sizes.next()?;
    sizes.all(|size: Option<usize>| size == first).then_some(first?)
}

fn cells_of_item(item: &str) -> Option<usize> {
    let kind = item.trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '\'');
    let is_open_ended = item.contains(['|', '*', '.', '"']);
    match kind {
        "d" | "ud" | "xd" => Some(2),
        _ if is_open_ended => None,
        _ => Some(1),
    }
}

#[cfg(test)]
mod tests {
    use super::StackComment;

    fn effect(line: &str) -> Option<(usize, usize)> {
        StackComment::at_start_of(line.as_bytes())?.effect()
    }

    #[test]
    fn a_double_counts_twice() {
        assert_eq!(effect(" ( UD u -- rem quot ) ..."), Some((3, 2)));
        assert_eq!(effect("( d1 d2 --- d' )"), Some((4, 2)));
    }

    #[test]
    fn alternatives_must_agree() {
        assert_eq!(effect("( -- char | 0 )"), Some((0, 1)));
        assert_eq!(effect("( x -- 0 | x x )"), None);
    }

    #[test]
    fn what_is_no_fixed_effect_gives_none() {
        for line in ["( i*x -- )", "( xu ... x0 u -- )", "( no dashes )", "DUP ( x -- )", "( x --"] {
            assert_eq!(effect(line), None, "{line}");
        }
    }
}
