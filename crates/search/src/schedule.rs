//! Handing out blocks, and turning what comes back into rows in order.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::coverage::{Coverage, Hit};
use super::journal::Record;
use super::shard::Share;
use super::task::{Batch, Task};
use super::{Row, Status};

/// A task with what its threads need to know without taking the lock.
pub struct Work {
    pub task: Task,
    /// Places from here on no longer matter.
    pub end: AtomicU64,
}

struct Job {
    work: Arc<Work>,
    share: Share,
    coverage: Coverage,
    /// The part of `coverage` that the journal lacks.
    unsaved: Coverage,
    /// Everything before this place has been handed out.
    handed_out: u64,
    /// With `--all`, hits leave `coverage` as they become rows. This says whether any has.
    has_listed: bool,
}

impl Job {
    fn pending_from(&self, place: u64) -> Option<Batch> {
        let task = &self.work.task;
        task.pending(self.share, &self.coverage, place..task.needed_end(&self.coverage))
    }

    /// Roughly in proportion to the time that `places` take.
    fn cost(&self, places: Range<u64>) -> f64 {
        places.end.saturating_sub(places.start) as f64 * (self.work.task.shape.n() + 50) as f64
            / self.share.period() as f64
    }
}

pub struct Schedule {
    jobs: Vec<Job>,
    list_all: bool,
    /// Jobs before this have been started.
    fresh: usize,
    /// Jobs before this have given all their rows.
    reporting: usize,
    /// The jobs with something unsaved.
    changed: BTreeSet<usize>,
    /// The cost of the blocks finished since the start.
    done: f64,
}

impl Schedule {
    pub fn new(parts: impl Iterator<Item = (Task, Share, Coverage)>, list_all: bool) -> Self {
        let jobs = parts.map(|(task, share, coverage)| {
            let work = Arc::new(Work { end: task.needed_end(&coverage).into(), task });
            Job { work, share, coverage, unsaved: Coverage::default(), handed_out: 0, has_listed: false }
        });
        Self { jobs: jobs.collect(), list_all, fresh: 0, reporting: 0, changed: BTreeSet::new(), done: 0.0 }
    }

    /// A block for a thread whose last job was `previous`.
    pub fn next_block(&mut self, previous: Option<usize>) -> Option<(usize, Arc<Work>, Batch)> {
        // A second thread on a job that stops at its first hit may search past it in vain, so each
        // keeps to a job of its own while there are any.
        let len = self.jobs.len();
        let stops_at_first = self.jobs.first()?.work.task.stops_at_first;
        let own = previous.into_iter().chain(self.fresh..len).filter(|_| stops_at_first);
        let mut choices = own.chain(self.reporting..len);
        let (number, block) = choices.find_map(|i| Some((i, self.jobs[i].pending_from(self.jobs[i].handed_out)?)))?;
        self.fresh = self.fresh.max(number + 1);
        self.jobs[number].handed_out = block.covered_end;
        Some((number, self.jobs[number].work.clone(), block))
    }

    pub fn record(&mut self, number: usize, covered: Range<u64>, hits: &[(u64, Hit)]) {
        let job = &mut self.jobs[number];
        self.done += job.cost(covered.clone());
        job.coverage.add(covered.clone(), hits.iter().copied());
        job.unsaved.add(covered, hits.iter().copied());
        job.work.end.fetch_min(job.work.task.needed_end(&job.coverage), Ordering::Relaxed);
        self.changed.insert(number);
    }

    pub fn take_unsaved(&mut self) -> Vec<Record> {
        let mut records = Vec::new();
        for number in std::mem::take(&mut self.changed) {
            let (n, unsaved) = (self.jobs[number].work.task.n, std::mem::take(&mut self.jobs[number].unsaved));
            records.extend(unsaved.ranges().map(|places| Record::new(n, places, &unsaved)));
        }
        records
    }

    /// The rows that have become certain, and follow on from those taken before.
    pub fn take_rows(&mut self) -> Vec<Row> {
        let mut rows = Vec::new();
        while let Some(job) = self.jobs.get_mut(self.reporting) {
            let (task, pending) = (&job.work.task, job.pending_from(0));
            let row = |status| Row { n: task.n, status };
            if self.list_all {
                let searched_to = pending.as_ref().map_or(u64::MAX, |block| block.places.start);
                let later = job.coverage.hits.split_off(&searched_to);
                let hits = std::mem::replace(&mut job.coverage.hits, later);
                job.has_listed |= !hits.is_empty();
                rows.extend(hits.into_values().map(|Hit { p, root }| row(Status::Found { p, root })));
            }
            if pending.is_some() {
                break;
            }
            // A shard that holds only some of the candidates can conclude nothing.
            if job.share.period() == 1 && !job.has_listed {
                rows.push(row(task.conclusion(&job.coverage)));
            }
            self.reporting += 1;
        }
        rows
    }

    /// Whether every row has been taken.
    pub fn is_finished(&self) -> bool {
        self.reporting == self.jobs.len()
    }

    /// An estimate, counted from the start of this run.
    pub fn fraction_done(&self) -> f64 {
        let left = |job: &Job| {
            let place = job.pending_from(0)?.places.start;
            Some(job.cost(place..job.work.task.expected_end(place)))
        };
        self.done / (self.done + self.jobs[self.reporting..].iter().filter_map(left).sum::<f64>()).max(1.0)
    }

    /// Makes every thread stop at its next candidate.
    pub fn cancel(&mut self) {
        self.jobs.iter().for_each(|job| job.work.end.store(0, Ordering::Relaxed));
        (self.fresh, self.reporting) = (self.jobs.len(), self.jobs.len());
        self.jobs.iter_mut().for_each(|job| job.handed_out = u64::MAX);
    }
}
