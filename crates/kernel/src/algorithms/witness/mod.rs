//! The whole cycle structure from the cosets of small numbers, in time that does not grow with p.
//!
//! Each sum x + y + z = 0 of small integers witnesses the class of {ind x, ind y, ind z}. Such sums
//! reach nearly every class, and what they leave is settled in ways that cost more and more:
//!
//! 1. [`mark`] records the class of every sum up to a bound. At a large index its table outgrows the
//!    caches, and [`rows`] takes its place.
//! 2. [`sums`] looks for another sum in each class that is left.
//! 3. [`scan`] goes through a whole coset, which also proves a class forbidden.
//!
//! Where p is so small that many classes are forbidden, [`mark`] simply runs on over every sum that
//! could matter. So a mandatory class always rests on a witness, and a forbidden one on exhaustion.
//! The estimates in [`cost`] only choose the route.

mod certificates;
pub mod cost;
mod indices;
mod mark;
mod rows;
mod scan;
mod sums;

use std::sync::{Mutex, PoisonError};

use crate::control::{Cancelled, Progress, Tally, Threads};
use crate::structure::ClassSet;
use crate::{Backend, Class, Cosets};
pub(crate) use certificates::certificates;
use cost::Route;
use indices::indices_up_to;
pub(crate) use mark::{CHUNK, class_keys};
use rows::BAND;
pub(crate) use rows::Marks;
use sums::SumSearch;

/// The mandatory classes.
pub(crate) fn solve(
    cosets: &Cosets,
    backend: Backend,
    threads: Threads,
    progress: Progress,
) -> Result<ClassSet, Cancelled> {
    let plan = cost::plan(cosets);
    let job = Job { cosets, backend, threads: threads.worth(plan.nanoseconds()), plan, most: usize::MAX };
    let answer = job.run(&mut Marks::default(), progress.between(0.0, 0.97))?.expect("there is no limit");
    match answer {
        Answer::Mandatory(mandatory) => Ok(mandatory),
        Answer::Forbidden(forbidden) => ClassSet::all_but(cosets.shape(), &forbidden, progress.between(0.97, 1.0)),
    }
}

/// The forbidden classes in order, unless there are more than `most`. `marks` is memory to reuse.
pub(crate) fn few_forbidden(
    cosets: &Cosets,
    backend: Backend,
    most: usize,
    marks: &mut Marks,
    progress: Progress,
) -> Result<Option<Vec<Class>>, Cancelled> {
    let job = Job { cosets, backend, threads: Threads::ONE, plan: cost::plan(cosets), most };
    let forbidden = job.run(marks, progress)?.map(|answer| match answer {
        Answer::Mandatory(mandatory) => mandatory.missing(cosets.shape().rows()).take(most + 1).collect(),
        Answer::Forbidden(forbidden) => forbidden,
    });
    Ok(forbidden.filter(|forbidden| forbidden.len() <= most))
}

/// Whichever is at hand.
enum Answer {
    Mandatory(ClassSet),
    Forbidden(Vec<Class>),
}

#[derive(Clone, Copy)]
struct Job<'a> {
    cosets: &'a Cosets,
    backend: Backend,
    threads: Threads,
    plan: cost::Plan,
    /// The work may stop with no answer once more classes than this are known to be forbidden.
    most: usize,
}

impl Job<'_> {
    fn run(self, marks: &mut Marks, progress: Progress) -> Result<Option<Answer>, Cancelled> {
        let (Self { cosets, backend, threads, plan, .. }, shape) = (self, self.cosets.shape());
        let indices = indices_up_to(cosets, backend, plan.reach(shape));
        let share = plan.marking / (plan.marking + plan.settling);
        let (marking, settling) = (progress.between(0.0, share), progress.between(share, 1.0));
        let Route::Sums { bound, is_exhaustive } = plan.route else {
            marks.fill(shape, threads, &indices, marking)?;
            return self.settle(&indices, &|band| marks.unmarked(shape, band), settling);
        };
        *marks = Marks::default();
        let marked = mark::sums(shape, backend, threads, &indices[..=bound], marking)?;
        if is_exhaustive || marked.len() == shape.class_count() {
            return Ok(Some(Answer::Mandatory(marked)));
        }
        let rows = |band: usize| band * BAND..((band + 1) * BAND).min(shape.rows().end);
        self.settle(&indices, &|band| marked.missing(rows(band)).collect(), settling)
    }

    /// Decides the classes that are `unmarked` in each band of rows.
    fn settle(
        self,
        indices: &[u16],
        unmarked: &(dyn Fn(usize) -> Vec<Class> + Sync),
        progress: Progress,
    ) -> Result<Option<Answer>, Cancelled> {
        let (Self { cosets, backend, threads, most, .. }, shape) = (self, self.cosets.shape());
        let (search, forbidden) = (SumSearch::new(shape, indices), Mutex::new(Vec::new()));
        let (bands, work) = (0..shape.rows().len().div_ceil(BAND), |band| shape.second_gaps(band * BAND).len() as u64);
        let tally = Tally::new(bands.clone().map(work).sum(), progress);
        // An error of `None` means that too many are forbidden.
        let settled = threads.for_each(
            bands,
            0,
            || (),
            |(), band| {
                let mut unwitnessed = unmarked(band);
                if let Some(search) = &search {
                    unwitnessed = search.unwitnessed(backend, unwitnessed, &tally)?;
                }
                let found = scan::forbidden(cosets, backend, unwitnessed, &tally)?;
                tally.add(work(band))?;
                let mut forbidden = forbidden.lock().unwrap_or_else(PoisonError::into_inner);
                forbidden.extend(found);
                if forbidden.len() > most { Err(None) } else { Ok(()) }
            },
        );
        let mut forbidden = forbidden.into_inner().unwrap_or_else(PoisonError::into_inner);
        forbidden.sort_unstable();
        match settled {
            Ok(()) => Ok(Some(Answer::Forbidden(forbidden))),
            Err(None) => Ok(None),
            Err(Some(cancelled)) => Err(cancelled),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Algorithm, Solver};

    /// The estimates send each input down one route, so each stage is also run alone.
    #[test]
    fn each_stage_agrees_with_translate() {
        let small = [(3, 1), (3, 2), (13, 3), (71, 10), (113, 7), (101, 100), (33_791, 62), (39_301, 75)];
        for (p, n) in small.into_iter().chain([(70_921, 120), (751_181, 230), (1_000_003, 6)]) {
            let cosets = Cosets::new(p, n).unwrap();
            let (shape, progress) = (cosets.shape(), Progress::UNWATCHED);
            let expected = Solver::new().algorithm(Algorithm::Translate).cycles(&cosets).unwrap();
            let (all, forbidden): (Vec<_>, Vec<_>) =
                (shape.classes().collect(), expected.forbidden_classes().collect());
            for (backend, threads) in Backend::variants().into_iter().zip((1..4).map(Threads::AtMost).cycle()) {
                let bound = mark::exhaustive_bound(p) as usize;
                let sums = [(bound, true), (bound / 2, false)]
                    .map(|(bound, is_exhaustive)| Route::Sums { bound, is_exhaustive });
                for route in sums.into_iter().chain([Route::Rows]) {
                    let job = Job {
                        cosets: &cosets,
                        backend,
                        threads,
                        plan: cost::Plan { route, ..cost::plan(&cosets) },
                        most: forbidden.len(),
                    };
                    let mandatory = match job.run(&mut Marks::default(), progress).unwrap().unwrap() {
                        Answer::Mandatory(mandatory) => mandatory,
                        Answer::Forbidden(found) => ClassSet::all_but(shape, &found, progress).unwrap(),
                    };
                    assert!(mandatory.words() == expected.mandatory.words(), "{route:?}, p = {p} on {backend}");
                }
                let few = |most| few_forbidden(&cosets, backend, most, &mut Marks::default(), progress).unwrap();
                assert_eq!(few(forbidden.len()).as_ref(), Some(&forbidden));
                assert!(forbidden.is_empty() || few(forbidden.len() - 1).is_none());

                let tally = Tally::new(0, progress);
                let mut scanned = scan::forbidden(&cosets, backend, all.clone(), &tally).unwrap();
                scanned.sort_unstable();
                assert_eq!(scanned, forbidden, "scanning, p = {p} on {backend}");

                if let Some(search) = SumSearch::new(shape, &indices_up_to(&cosets, backend, SumSearch::reach(shape))) {
                    let left = search.unwitnessed(backend, all.clone(), &tally).unwrap();
                    assert!(forbidden.iter().all(|class| left.contains(class)), "p = {p}");
                    assert!(2 * left.len() < all.len(), "the search should find most, p = {p}");
                }
            }
        }
    }
}
