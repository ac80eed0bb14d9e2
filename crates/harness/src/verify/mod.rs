//! Checking a table of results by other methods than the search's.

mod check;
mod claims;
mod reference;

use std::path::Path;
use std::sync::Mutex;

use rayon::prelude::*;

use crate::Result;
use crate::table::Text;
use check::Checker;
use claims::{Claim, Kind};
use comer_search::{Goal, Pattern};

/// What came of checking a row.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// All that was asked holds.
    Right,
    /// It is false, for this reason.
    Wrong(String),
    /// Nothing is known, for this reason.
    NotChecked(String),
}

/// A row with its verdict.
pub struct Finding {
    /// Its line in the file, from 1.
    pub line: usize,
    /// Its n.
    pub n: u64,
    /// Its prime, 0 if it claims that there is none, or nothing if it is unsettled.
    pub p: Option<u64>,
    /// The verdict.
    pub verdict: Verdict,
}

/// What came of checking a file.
pub struct Report {
    /// One for each row, in order.
    pub findings: Vec<Finding>,
    /// The lines above the rows that were taken for a title.
    pub title_lines: Vec<usize>,
}

/// Checks each row of a file, or of standard input for `-`, on the current `rayon` pool. With
/// `least`, also checks that no smaller prime would do.
pub fn verify(pattern: &Pattern, path: &Path, least: bool, progress: &(dyn Fn(f64) + Sync)) -> Result<Report> {
    let (claims, title_lines) = claims::read(&Text::read(path)?)?;
    // Roughly the nanoseconds that a row takes.
    let cost = |claim: &Claim| match (claim.kind, pattern.goal) {
        (Kind::Prime { p, .. }, Goal::Match) => p.min(reference::MAX_P) as f64,
        (Kind::Prime { .. }, Goal::Threshold) if !least => 1.0,
        _ => ((claim.n.min(65_535) * pattern.index_factor) as f64).powi(4) + 1.0,
    };
    let (total, done) = (claims.iter().map(cost).sum::<f64>(), Mutex::new(0.0));
    let check = |claim: &Claim| {
        let advance = |fraction: f64| {
            if let Ok(mut done) = done.lock() {
                *done += fraction * cost(claim);
                progress(*done / total);
            }
        };
        let verdict = match Checker::new(pattern, claim.n, least, &advance) {
            Some(checker) => checker.judge(claim.kind),
            None => Verdict::Wrong("the pattern is not defined for this n".into()),
        };
        let p = match claim.kind {
            Kind::Prime { p, .. } => Some(p),
            Kind::NoPrime => Some(0),
            Kind::Unsettled => None,
        };
        Finding { line: claim.line, n: claim.n, p, verdict }
    };
    Ok(Report { findings: claims.par_iter().with_max_len(1).map(check).collect(), title_lines })
}
