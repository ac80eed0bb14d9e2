//! What a search looks for. The named patterns are data, just as a user's own are.

use std::fmt;

use comer_kernel::{Cycle, Shape};
use serde::{Deserialize, Serialize};

use crate::{Error, Result};

/// A wanted cycle structure for each n.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pattern {
    /// One of [`Pattern::NAMES`].
    pub name: String,
    /// The index is n times this.
    pub index_factor: u64,
    /// Whether k is even.
    pub symmetric: bool,
    /// A cycle of each forbidden class.
    forbidden: Vec<[Term; 3]>,
    /// Which prime is wanted.
    pub goal: Goal,
}

/// Which prime is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Goal {
    /// One that forbids exactly the pattern's classes.
    Match,
    /// The one after the last whose X₀ is sum-free.
    Threshold,
}

/// A coset's number: `numerator`·n/`denominator` + `offset`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Term {
    numerator: i32,
    denominator: u16,
    offset: i32,
}

impl Pattern {
    /// The names that [`Pattern::new`] takes.
    pub const NAMES: [&str; 6] = ["ramsey", "anti-ramsey", "directed-ramsey", "flexible", "threshold", "custom"];

    /// A named pattern. `custom`, and no other, takes cycles to `forbid` such as `0,0,0;0,0,n/2`.
    pub fn new(name: &str, forbid: Option<&str>, asymmetric: bool) -> Result<Self> {
        let (index_factor, symmetric, forbidden, goal) = match (name, forbid, asymmetric) {
            ("ramsey", None, false) => (1, true, "0,0,0", Goal::Match),
            ("anti-ramsey", None, false) => (2, false, "0,0,n", Goal::Match),
            ("directed-ramsey", None, false) => (2, false, "0,0,0", Goal::Match),
            ("flexible", None, false) => (1, true, "", Goal::Match),
            ("threshold", None, false) => (1, true, "0,0,0", Goal::Threshold),
            ("custom", Some(forbid), _) => (1, !asymmetric, forbid, Goal::Match),
            ("custom", None, _) => {
                return Err(Error::Input("custom needs cycles, such as --forbid '0,0,0;0,0,n/2'".into()));
            }
            _ => {
                return Err(Error::Input(format!(
                    "{name} fixes its own cycles; --forbid and --asymmetric go with custom"
                )));
            }
        };
        let cycles = forbidden.split(';').filter(|cycle| !cycle.trim().is_empty());
        Ok(Self {
            name: name.to_owned(),
            index_factor,
            symmetric,
            forbidden: cycles.map(parse_cycle).collect::<Result<_>>()?,
            goal,
        })
    }

    /// The shape and forbidden cycles for this n, unless a term is not whole or no such shape exists.
    pub fn at(&self, n: u64) -> Option<(Shape, Vec<Cycle>)> {
        let shape = Shape::new(n.checked_mul(self.index_factor)?, self.symmetric).ok()?;
        let coset = |term: Term| {
            let (multiple, denominator) = (i64::from(term.numerator) * n as i64, i64::from(term.denominator));
            let whole = multiple.checked_rem(denominator) == Some(0);
            whole.then(|| (multiple / denominator + i64::from(term.offset)).rem_euclid(shape.n() as i64) as usize)
        };
        let cycles = self.forbidden.iter().map(|&[a, b, c]| Some([coset(a)?, coset(b)?, coset(c)?]));
        Some((shape, cycles.collect::<Option<_>>()?))
    }

    /// By Weil's bound, no prime above this forbids any cycle. So only a pattern that forbids
    /// nothing has no bound.
    pub fn bound(&self, shape: Shape) -> Option<u64> {
        (!self.forbidden.is_empty()).then(|| (shape.n() as u64).pow(4) + 5)
    }
}

fn parse_cycle(text: &str) -> Result<[Term; 3]> {
    let compact: String = text.split_whitespace().collect();
    let inner = compact.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(&compact);
    let terms: Option<Vec<_>> = inner.split(',').map(parse_term).collect();
    terms.and_then(|terms| terms.try_into().ok()).ok_or_else(|| {
        let text = crate::excerpt(text);
        Error::Input(format!(
            "{text} is not a cycle; give three terms such as 0, 5, n/2, 2n/3 or n-1, and put ; between cycles"
        ))
    })
}

fn parse_term(text: &str) -> Option<Term> {
    let Some((numerator, rest)) = text.split_once('n') else {
        return Some(Term { numerator: 0, denominator: 1, offset: text.parse().ok()? });
    };
    let (denominator, offset) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
    Some(Term {
        numerator: match numerator {
            "" => 1,
            "-" => -1,
            _ => numerator.strip_suffix('*').unwrap_or(numerator).parse().ok()?,
        },
        denominator: if denominator.is_empty() {
            1
        } else {
            denominator.strip_prefix('/')?.parse().ok().filter(|&d| d > 0)?
        },
        offset: if offset.is_empty() { 0 } else { offset.parse().ok()? },
    })
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.numerator {
            0 => return write!(f, "{}", self.offset),
            1 => write!(f, "n")?,
            numerator => write!(f, "{numerator}n")?,
        }
        if self.denominator != 1 {
            write!(f, "/{}", self.denominator)?;
        }
        if self.offset == 0 { Ok(()) } else { write!(f, "{:+}", self.offset) }
    }
}

/// As it is typed on the command line.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.name)?;
        if self.name == "custom" {
            let cycles: Vec<_> = self.forbidden.iter().map(|[a, b, c]| format!("{a},{b},{c}")).collect();
            write!(f, " --forbid '{}'{}", cycles.join(";"), if self.symmetric { "" } else { " --asymmetric" })?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn custom(forbid: &str) -> Result<Pattern> {
        Pattern::new("custom", Some(forbid), false)
    }

    #[test]
    fn terms_are_evaluated_mod_n_where_they_are_whole() {
        let pattern = custom("(0, n/2, 2*n/3); n-1, -n/6+20, 7;").unwrap();
        assert_eq!(pattern.at(12).unwrap().1, [[0, 6, 8], [11, 6, 7]]);
        assert!(pattern.at(9).is_none());
        assert_eq!(pattern.to_string(), "custom --forbid '0,n/2,2n/3;n-1,-1n/6+20,7'");
    }

    #[test]
    fn malformed_cycles_are_refused() {
        for forbid in ["0,0", "0,0,0,0", "0,0,n/0", "0,0,x", "0,0,1.5", "0,0,nn", "0,,0", "0,0,99999999999n"] {
            assert!(custom(forbid).is_err(), "{forbid}");
        }
    }
}
