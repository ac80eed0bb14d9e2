//! The whole cycle structure from the cosets of small numbers, in time that does not grow with p.
//!
//! Each sum a + b = c of positive integers witnesses the class of (ind a, ind b, ind c). Small sums
//! reach nearly every class, and what they leave is settled in ways that cost more and more:
//!
//! 1. [`mark`] records the class of every sum up to a bound.
//! 2. [`sums`] looks for a larger sum in each class that is left.
//! 3. [`scan`] goes through a whole coset, which also proves a class forbidden.
//!
//! Where many classes are forbidden, marking simply runs on to [`exhaustive_bound`]. So a mandatory
//! class always rests on a witness, and a forbidden one on exhaustion. The estimates in this file
//! only choose the route.

mod certificates;
pub mod cost;
mod indices;
mod mark;
mod scan;
mod sums;

use crate::control::{Cancelled, Progress};
use crate::structure::ClassSet;
use crate::{Backend, Class, Cosets};
pub(crate) use certificates::certificates;
use indices::indices_up_to;
use mark::mark;
use sums::SumSearch;

/// Every mandatory class has a witness a + b = c with c at most this, which is ⌊√(4p/3)⌋.
///
/// For x ≠ 0, −1, the pairs with a ≡ xb (mod p) form a lattice of determinant p. The hexagon
/// |a|, |b|, |a + b| ≤ r has area 3r², so by Minkowski's theorem it holds a point other than 0 once
/// 3r² ≥ 4p. None of a, b and −a − b is 0 there, and up to a common sign two of them are positive.
fn exhaustive_bound(p: u64) -> u64 {
    (4 * u128::from(p) / 3).isqrt() as u64
}

pub(crate) fn solve(
    cosets: &Cosets,
    backend: Backend,
    progress: Progress,
    mandatory: &mut ClassSet,
) -> Result<(), Cancelled> {
    let mut state = State { cosets, backend, mandatory, marked_to: 0, indices: Vec::new() };
    let costs = cost::Costs::new(cosets);
    let (classes, bound) = (cosets.shape().class_count(), exhaustive_bound(cosets.p()));

    let mut target = costs.best_marking_bound().min(bound);
    if costs.proving_forbidden() > costs.marking(target, bound) {
        target = bound;
    }
    loop {
        state.mark_to(target, progress.between(0.0, if target == bound { 1.0 } else { 0.8 }))?;
        let left = classes - state.mandatory.len();
        if left == 0 || target == bound {
            return Ok(());
        }
        // If the small numbers happen to crowd into few cosets, more marking still pays.
        let further = (target + target / 4 + 1).min(bound);
        if left as f64 * costs.settling() < 2.0 * costs.marking(target, further) {
            break;
        }
        target = further;
    }

    let left = state.search_sums(progress.between(0.8, 0.95))?;
    if costs.scanning(left.len()) > costs.marking(target, bound) {
        state.mark_to(bound, progress.between(0.95, 1.0))
    } else {
        scan::settle(cosets, backend, &left, state.mandatory, progress.between(0.95, 1.0))
    }
}

struct State<'a> {
    cosets: &'a Cosets,
    backend: Backend,
    mandatory: &'a mut ClassSet,
    /// All sums up to this have been marked.
    marked_to: usize,
    indices: Vec<u16>,
}

impl State<'_> {
    fn mark_to(&mut self, bound: u64, progress: Progress) -> Result<(), Cancelled> {
        let (shape, bound) = (self.cosets.shape(), bound as usize);
        let reach = if bound as u64 == exhaustive_bound(self.cosets.p()) { 0 } else { SumSearch::reach(shape) };
        if self.indices.len() <= bound {
            self.indices = indices_up_to(self.cosets, self.backend, bound.max(reach));
        }
        mark(shape, self.backend, &self.indices, self.marked_to + 1..=bound, self.mandatory, progress)?;
        self.marked_to = bound;
        Ok(())
    }

    /// Returns the classes that still have no witness, row by row.
    fn search_sums(&mut self, progress: Progress) -> Result<Vec<Class>, Cancelled> {
        let shape = self.cosets.shape();
        let search = SumSearch::new(shape, &self.indices);
        let (mut missing, mut left) = (Vec::new(), Vec::new());
        for row in shape.rows() {
            missing.extend(self.mandatory.missing_in_row(row));
            if let Some(search) = &search {
                search.settle(self.backend, &mut missing, self.mandatory);
            }
            left.append(&mut missing);
            progress.report(1.0 - (1.0 - row as f64 / shape.rows().len() as f64).powi(2))?;
        }
        Ok(left)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Algorithm, Solver};

    /// The estimates send most inputs down one route, so each stage is also run alone.
    #[test]
    fn each_stage_agrees_with_translate() {
        for (p, n) in [(3, 1), (3, 2), (71, 10), (113, 7), (33_791, 62), (39_301, 75), (70_921, 120), (751_181, 230)] {
            let cosets = Cosets::new(p, n).unwrap();
            let (shape, bound) = (cosets.shape(), exhaustive_bound(p) as usize);
            let expected = Solver::new().algorithm(Algorithm::Translate).cycles(&cosets).unwrap();
            let agrees = |set: &ClassSet| shape.classes().all(|c| set.contains(c) == expected.is_mandatory(c.cycle()));
            for backend in Backend::variants() {
                let indices = indices_up_to(&cosets, backend, bound.max(SumSearch::reach(shape)));
                let mut marked = ClassSet::new(shape);
                mark(shape, backend, &indices, 1..=bound / 2, &mut marked, Progress::UNWATCHED).unwrap();
                mark(shape, backend, &indices, bound / 2 + 1..=bound, &mut marked, Progress::UNWATCHED).unwrap();
                assert!(agrees(&marked), "marking, p = {p} on {backend}");

                let mut scanned = ClassSet::new(shape);
                scan::settle(&cosets, backend, &shape.classes().collect::<Vec<_>>(), &mut scanned, Progress::UNWATCHED)
                    .unwrap();
                assert!(agrees(&scanned), "scanning, p = {p} on {backend}");

                if let Some(search) = SumSearch::new(shape, &indices) {
                    let mut found = ClassSet::new(shape);
                    shape.rows().for_each(|row| search.settle(backend, &mut shape.row(row).collect(), &mut found));
                    assert!(!expected.forbidden_classes().any(|class| found.contains(class)), "p = {p}");
                    assert!(2 * found.len() > shape.class_count(), "the search should find most, p = {p}");
                }
            }
        }
    }
}
