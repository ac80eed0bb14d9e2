//! From the spellings of Python, LaTeX and typeset pages to plain ASCII.

/// In order: where one starts with another, the longer comes first.
const REPLACEMENTS: &[(&[&str], &str)] = &[
    (&["np.int64", "np.uint64", "np.int32", "numpy.int64", "Integer", "ZZ", "mpz", "int"], "@"),
    (&["\\ldots", "\\cdots", "\\dots", "…", "⋯", ". . ."], "..."),
    (&["\\left", "\\right", "\\mbox", "\\num", "\\(", "\\)", "\\[", "\\]", "\\!", "$", "\u{feff}", "\u{200b}"], ""),
    (&["{,}"], ","),
    (&["\\,", "\\;", "\\:", "\\ ", "\\qquad", "\\quad", "~", "\u{a0}", "\u{2009}", "\u{202f}", "\u{2007}"], " "),
    (&["\\{", "\\langle", "⟨"], "{"),
    (&["\\}", "\\rangle", "⟩"], "}"),
    (&["**", "ˆ", "∧"], "^"),
    (&["\\cdot", "\\times", "×", "·", "⋅", "∗"], "*"),
    (&["−", "–", "—", "‐", "‑"], "-"),
    (&["’"], "'"),
];

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Such as `2^61-1` for `$2⁶¹ − 1$`. A conversion such as `np.int64(` becomes `@(`.
pub fn plain(text: &str) -> String {
    let pairs = REPLACEMENTS.iter().flat_map(|(spellings, to)| spellings.iter().map(move |from| (from, to)));
    let text =
        pairs.fold(text.to_owned(), |text, (from, to)| if text.contains(from) { text.replace(from, to) } else { text });
    let (mut plain, mut was_raised) = (String::new(), false);
    for c in text.trim().chars() {
        let digit = SUPERSCRIPTS.iter().zip('0'..).find_map(|(&raised, digit)| (raised == c).then_some(digit));
        // The brace keeps an ordinary digit that follows out of the exponent.
        match (was_raised, digit.is_some()) {
            (false, true) => plain.push_str("^{"),
            (true, false) => plain.push('}'),
            _ => (),
        }
        plain.push(digit.unwrap_or(c));
        was_raised = digit.is_some();
    }
    if was_raised { plain + "}" } else { plain }
}

/// `text` without one pair of brackets round all of it, if it has that.
pub fn unbracketed<'a>(text: &'a str, pairs: &[[char; 2]]) -> &'a str {
    let inside = |&[open, close]: &[char; 2]| {
        let inner = text.strip_prefix(open)?.strip_suffix(close)?;
        is_balanced(inner).then_some(inner.trim())
    };
    pairs.iter().find_map(inside).unwrap_or(text)
}

pub fn is_balanced(text: &str) -> bool {
    let step = |depth: usize, c| match c {
        '(' | '[' | '{' => Some(depth + 1),
        ')' | ']' | '}' => depth.checked_sub(1),
        _ => Some(depth),
    };
    text.chars().try_fold(0, step) == Some(0)
}

/// `text` with each conversion, such as `@(7)`, replaced by what it converts.
pub fn without_conversions(text: &str) -> String {
    let mut parts = text.split("@(");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| text + &part.replacen(')', "", 1))
}
