//! Polynomials: `x^4+x+1`, `x**2 - 3*x + 2`, `x⁴ + x + 1`, or the coefficients from the constant up, `[1,1,0,0,1]`.

use super::pasted::{plain, unbracketed};

const SYNTAX: &str =
    "not a polynomial; write one such as x^4+x+1 or x^2+4x+2, or list its coefficients from the constant up";
const MAX_DEGREE: usize = 64;

/// The coefficients, constant first.
pub fn polynomial(text: &str) -> Result<Vec<i128>, String> {
    const LONGEST: usize = 4096;
    if text.len() > LONGEST {
        return Err(SYNTAX.to_owned());
    }
    let text = plain(text);
    let list = unbracketed(&text, &[['[', ']'], ['(', ')']]);
    let coefficients =
        if list.contains(',') { list.split(',').map(|c| integer(c.trim())).collect() } else { terms(list) };
    coefficients.ok_or_else(|| SYNTAX.to_owned())
}

fn integer(text: &str) -> Option<i128> {
    text.parse().ok().filter(|c: &i128| c.unsigned_abs() <= u64::MAX.into())
}

fn terms(text: &str) -> Option<Vec<i128>> {
    let variable = text.chars().find(|c| c.is_alphabetic())?;
    let text = text.replace(['{', '}'], "").replace('-', "+-");
    let mut coefficients = Vec::new();
    for term in text.strip_prefix('+').unwrap_or(&text).split('+').map(str::trim) {
        let (sign, term) = term.strip_prefix('-').map_or((1, term), |term| (-1, term.trim()));
        let (factor, degree) = match term.split_once(variable).map(|(factor, power)| (factor.trim(), power.trim())) {
            None => (integer(term)?, 0),
            Some((factor, power)) => (
                if factor.is_empty() { 1 } else { integer(factor.strip_suffix('*').unwrap_or(factor).trim())? },
                if power.is_empty() {
                    1
                } else {
                    power.strip_prefix('^')?.trim().parse().ok().filter(|&d| d <= MAX_DEGREE)?
                },
            ),
        };
        coefficients.resize(coefficients.len().max(degree + 1), 0);
        coefficients[degree] += sign * factor;
    }
    Some(coefficients)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn polynomials_in_many_spellings() {
        for text in ["x^4-3x+2", "2 - 3*x + x**4", "x⁴ − 3x + 2", "$t^{4} - 3 t + 2$", "[2, -3, 0, 0, 1]"] {
            assert_eq!(polynomial(text), Ok(vec![2, -3, 0, 0, 1]), "{text}");
        }
        for text in ["", "19", "x^", "x^-1", "x+y", "x^2++1", "x^999999999", "x4+x+1", "x^1 0+1"] {
            assert!(polynomial(text).is_err(), "{text}");
        }
    }
}
