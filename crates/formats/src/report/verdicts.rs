//! What came of checking a table.

use std::io::{self, Write};

use comer_kernel::internals::integer::prime_power;
use comer_search::{Checks, Goal, Statement, Verdict};

use crate::claims::Claims;

/// The result of `verify`.
pub struct VerdictsReport<'a> {
    /// The rows.
    pub claims: &'a Claims,
    /// One for each.
    pub verdicts: &'a [Verdict],
    /// What the rows are about.
    pub goal: Goal,
    /// What was checked.
    pub checks: Checks,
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
        let letter = if self.checks.prime_powers { 'q' } else { 'p' };
        for ((claim, line), verdict) in self.claims.claims.iter().zip(&self.claims.lines).zip(self.verdicts) {
            let (words, reason) = match verdict {
                Verdict::Right => continue,
                Verdict::Wrong(reason) => ("is wrong", reason.as_str()),
                Verdict::NotChecked(reason) => ("was not checked", *reason),
            };
            let p = match claim.statement {
                Statement::Field { order, .. } => format!(", {letter} = {order}"),
                Statement::NoPrime => format!(", {letter} = 0"),
                Statement::Unsettled => String::new(),
            };
            let is_power = matches!(claim.statement, Statement::Field { order, .. } if prime_power(order).is_some_and(|(_, m)| m > 1));
            let hint =
                if is_power && !self.checks.prime_powers { "; --prime-powers would take it for a field" } else { "" };
            writeln!(out, "line {line}: n = {}{p} {words}: {reason}{hint}", claim.n)?;
        }
        let (rows, wrong, unchecked) = (self.verdicts.len(), self.wrong(), self.unchecked());
        writeln!(out, "Rows: {rows}. Right: {}. Wrong: {wrong}. Not checked: {unchecked}.", rows - wrong - unchecked)?;
        let (method, left_out) = match self.goal {
            Goal::Match => ("explicit sums and scans of whole cosets", "that the primes are the least"),
            Goal::Threshold => ("plain powers of 1 + x over X_0", "that no later prime forbids (0, 0, 0)"),
        };
        writeln!(out, "Method: {method}, by code that shares no arithmetic with the search.")?;
        if self.checks.least { Ok(()) } else { writeln!(out, "It was not checked {left_out}; --least does that.") }
    }
}
