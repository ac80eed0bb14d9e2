//! Pieces of sentences.

use std::fmt::Display;

use comer_search::{Pattern, Search};

/// The items, with `separator` between them.
pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Such as `1 prime` or `2 primes`.
pub fn plural(count: u64, noun: &str) -> String {
    format!(
        "{count} {noun}{}",
        if count == 1 {
            ""
        } else if noun.ends_with('s') {
            "es"
        } else {
            "s"
        }
    )
}

/// A user's text, quoted and cut short enough for a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// What a search looks for, as a title.
pub fn in_words(search: &Search) -> String {
    let (pattern, noun) = (&search.pattern, if search.prime_powers { "prime power" } else { "prime" });
    let which = match (search.all, search.min_p) {
        (true, _) => "Every",
        (false, None) => "The least",
        (false, Some(_)) => "The first",
    };
    let cycles = joined(pattern.forbidden.iter().take(4).map(|cycle| format!("({})", joined(cycle, ", "))), ", ");
    let cycles =
        if pattern.forbidden.len() > 4 { format!("{cycles} and {} more", pattern.forbidden.len() - 4) } else { cycles };
    let symmetry = if pattern.symmetric { "symmetric" } else { "asymmetric" };
    let wanted = match pattern.name {
        "threshold" => format!("The {noun} after the last that forbids (0, 0, 0)"),
        "ramsey" => format!("{which} Ramsey {noun}"),
        "anti-ramsey" => format!("{which} anti-Ramsey {noun}"),
        "directed-ramsey" => format!("{which} directed Ramsey {noun}"),
        _ if cycles.is_empty() => format!("{which} {noun} whose {symmetry} cosets forbid nothing"),
        _ => format!("{which} {noun} whose {symmetry} cosets forbid only {cycles}"),
    };
    let bound = |word, bound: Option<u64>| bound.map_or_else(String::new, |p| format!(" {word} {p}"));
    let bounds = bound("from", search.min_p) + &bound("up to", search.max_p);
    format!("{wanted}{}{bounds}", if bounds.is_empty() { "" } else { "," })
}

/// A pattern as it is typed.
pub fn pattern_arguments(pattern: &Pattern) -> String {
    if Pattern::named(pattern.name).is_some() {
        return pattern.name.to_owned();
    }
    let cycles = joined(pattern.forbidden.iter().map(|cycle| joined(cycle, ",")), ";");
    format!("custom --forbid '{cycles}'{}", if pattern.symmetric { "" } else { " --asymmetric" })
}

/// A search as it is typed after `comer search`.
pub fn command_line(search: &Search) -> String {
    let bound = |flag, bound: Option<u64>| bound.map_or_else(String::new, |p| format!(" --{flag} {p}"));
    let (pattern, first, last) = (pattern_arguments(&search.pattern), search.range.start(), search.range.end());
    let flags = [(search.all, " --all"), (search.prime_powers, " --prime-powers")];
    let flags = joined(flags.map(|(is_set, flag)| if is_set { flag } else { "" }), "");
    format!("{pattern} {first}..{last}{}{}{flags}", bound("min-p", search.min_p), bound("max-p", search.max_p))
}
