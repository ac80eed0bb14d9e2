//! An atom and its cosets: `c=6,7`, `c=0,4..9`, `c=[6, 7]` or `c=X_6 \cup X_7`.

use std::ops::RangeInclusive;

use super::pasted::{plain, unbracketed, without_conversions};
use super::range;

/// A named set of cosets.
#[derive(Clone, Debug, PartialEq)]
pub struct Atom {
    /// Its name, which is yet to be checked.
    pub name: String,
    ranges: Vec<RangeInclusive<u64>>,
}

impl Atom {
    /// Its cosets, as they were listed.
    pub fn cosets(&self) -> impl Iterator<Item = usize> {
        self.ranges.iter().cloned().flatten().map(|coset| coset as usize)
    }
}

/// `NAME=COSETS`.
pub fn atom(text: &str) -> Result<Atom, String> {
    let (name, cosets) = text.split_once('=').ok_or("write it as NAME=COSETS, such as c=6,7 or c=0,4..9")?;
    let cosets = without_conversions(&plain(cosets)).replace("X_", "").replace("\\cup", ",").replace('∪', ",");
    // As a number, 7-6 would quietly be the coset 1.
    if cosets.contains('-') {
        return Err("cosets are numbered from 0, and a range has two dots, such as 4..9".into());
    }
    let list = unbracketed(&cosets, &[['[', ']'], ['{', '}'], ['(', ')']]).trim_end_matches(',');
    let is_spaced = list.chars().all(|c| c.is_ascii_digit() || c.is_whitespace()) && !list.is_empty();
    let items: Vec<_> = if is_spaced { list.split_whitespace().collect() } else { list.split(',').collect() };
    let checked = |item: &str| match range(item)? {
        _ if item.split_whitespace().filter(|word| word.parse::<u64>().is_ok()).count() > 1
            && !item.contains(['.', '+', '*', '^']) =>
        {
            Err("put a comma between every two cosets, such as 6,7".to_owned())
        }
        range if range.is_empty() => Err("a range of cosets is empty; put the smaller number first".to_owned()),
        range => Ok(range),
    };
    Ok(Atom { name: name.trim().to_owned(), ranges: items.into_iter().map(checked).collect::<Result<_, _>>()? })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_of_cosets_in_many_spellings() {
        for text in [
            "c=1,200",
            "c = [1, 200]",
            "c={1,200}",
            "c=1 200",
            r"c=X_{1} \cup X_{200}",
            "c=[np.int64(1), np.int64(200)]",
        ] {
            assert!(atom(text).is_ok_and(|atom| atom.name == "c" && atom.cosets().eq([1, 200])), "{text}");
        }
        assert!(atom("c=0,1 000").is_err());
    }
}
