//! An abstract algebra: `59_65`, or atoms `a,b,c` with forbidden cycles `bbb cbb`.

use comer_algebra::AbstractAlgebra;

use super::pasted::plain;
use crate::{Error, Result, excerpt};

/// By its `name`, or else by its `atoms` and the cycles to `forbid`.
pub fn algebra(name: Option<&str>, atoms: Option<&str>, forbid: Option<&str>) -> Result<AbstractAlgebra> {
    match (name, atoms) {
        (Some(name), None) if forbid.is_none() => Ok(AbstractAlgebra::named(&maddux_name(name))?),
        (None, Some(atoms)) => {
            let atoms = words(atoms);
            Ok(AbstractAlgebra::new(&atoms, &cycles(forbid.unwrap_or_default(), &atoms)?)?)
        }
        _ => Err(Error::Input("give either a name such as 59_65, or --atoms a,b,c with --forbid 'bbb cbb'".into())),
    }
}

/// Such as `59_65` for `$59_{65}$` or `59₆₅`.
fn maddux_name(text: &str) -> String {
    let text = plain(text).replace(['{', '}', '\\'], "");
    let lowered = |c: char| ('₀'..='₉').zip('0'..).find_map(|(low, digit)| (low == c).then_some(digit));
    match text.find(|c| lowered(c).is_some()) {
        Some(place) => {
            text[..place].chars().chain(['_']).chain(text[place..].chars().map(|c| lowered(c).unwrap_or(c))).collect()
        }
        None => text,
    }
}

fn words(text: &str) -> Vec<String> {
    let (text, is_between) = (plain(text), |c: char| c.is_whitespace() || ",;()[]{}\"".contains(c));
    let unquoted =
        |word: &str| word.strip_prefix('\'').and_then(|word| word.strip_suffix('\'')).unwrap_or(word).to_owned();
    text.split(is_between).filter(|word| !word.is_empty()).map(unquoted).collect()
}

/// Three letters together, or three names in a row.
fn cycles(text: &str, atoms: &[String]) -> Result<Vec<[String; 3]>> {
    let (mut names, mut cycles) = (Vec::new(), Vec::new());
    let not_a_cycle = |text: &str| {
        Error::Input(format!(
            "{} is not a cycle of three atoms; write cycles like 'bbb cbb', or 'b b b, c b b'",
            excerpt(text)
        ))
    };
    for word in words(text).into_iter().filter(|word| word != "none" || atoms.contains(word)) {
        match word.chars().count() {
            _ if atoms.contains(&word) => names.push(word),
            3 if names.is_empty() => names.extend(word.chars().map(String::from)),
            1 => names.push(word),
            _ => return Err(not_a_cycle(&word)),
        }
        if let Ok(cycle) = <[String; 3]>::try_from(names.clone()) {
            cycles.push(cycle);
            names.clear();
        }
    }
    if names.is_empty() { Ok(cycles) } else { Err(not_a_cycle(&names.join(" "))) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn algebras_in_many_spellings() {
        let expected = AbstractAlgebra::named("59_65").unwrap();
        for name in ["59_65", "$59_{65}$", "59₆₅", r"59\_65"] {
            assert_eq!(algebra(Some(name), None, None).unwrap(), expected, "{name}");
        }
        for forbid in ["bbb cbb", "bbb,bbc", "b b b, c b b", r#"[["b","b","b"],["c","b","b"]]"#, "['bbb', 'bcb']"] {
            assert_eq!(algebra(None, Some("a, b, c"), Some(forbid)).unwrap(), expected, "{forbid}");
        }
        assert!(
            ["bb", "b bbb", "bbbb", "bbx"].iter().all(|forbid| algebra(None, Some("a,b,c"), Some(forbid)).is_err())
        );
    }
}
