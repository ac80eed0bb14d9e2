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
