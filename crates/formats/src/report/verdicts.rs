//! What came of checking a table.

use std::io::{self, Write};

use comer_search::{Goal, Statement, Verdict};

use crate::claims::Claims;

/// The result of `verify`.
pub struct VerdictsReport<'a> {
    /// The rows.
    pub claims: &'a Claims,
    /// One for each.
    pub verdicts: &'a [Verdict],
    /// What the rows are about.
    pub goal: Goal,
    /// Whether the primes were checked for being the least.
    pub least: bool,
}

impl VerdictsReport<'_> {
    /// How many rows are wrong.
    pub fn wrong(&self) -> usize {
        self.verdicts.iter().filter(|verdict| matches!(verdict, Verdict::Wrong(_))).count()
    }

    /// How many were not checked.
    pub fn unchecked(&self) -> usize {
        self.verdicts.iter().filter(|verdict| matches!(verdict, Verdict::NotChecked(_))).count()
    }

    /// Each row that is not right, and a summary.
    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        for ((claim, line), verdict) in self.claims.claims.iter().zip(&self.claims.lines).zip(self.verdicts) {
            let (words, reason) = match verdict {
                Verdict::Right => continue,
                Verdict::Wrong(reason) => ("is wrong", reason.as_str()),
                Verdict::NotChecked(reason) => ("was not checked", *reason),
            };
            let p = match claim.statement {
                Statement::Prime { p, .. } => format!(", p = {p}"),
                Statement::NoPrime => ", p = 0".to_owned(),
                Statement::Unsettled => String::new(),
            };
            writeln!(out, "line {line}: n = {}{p} {words}: {reason}", claim.n)?;
        }
        let (rows, wrong, unchecked) = (self.verdicts.len(), self.wrong(), self.unchecked());
        writeln!(out, "Rows: {rows}. Right: {}. Wrong: {wrong}. Not checked: {unchecked}.", rows - wrong - unchecked)?;
        let (method, left_out) = match self.goal {
            Goal::Match => ("explicit sums and scans of whole cosets", "that the primes are the least"),
            Goal::Threshold => ("plain powers of 1 + x over X_0", "that no later prime forbids (0, 0, 0)"),
        };
        writeln!(out, "Method: {method}, by code that shares no arithmetic with the search.")?;
        if self.least { Ok(()) } else { writeln!(out, "It was not checked {left_out}; --least does that.") }
    }
}
