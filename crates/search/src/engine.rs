//! Running a search on every core.

use std::ops::Range;
use std::path::Path;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

use comer_kernel::Backend;
use comer_kernel::internals::{Matcher, is_sum_free};

use super::candidates::Sieve;
use super::coverage::{Coverage, Hit};
use super::journal::{Header, Journal};
use super::schedule::{Schedule, Work};
use super::shard::Split;
use super::task::Batch;
use super::{Goal, Row, Search, Shard};
use crate::{Error, Result};

const REPORT_EVERY: Duration = Duration::from_millis(100);
const SAVE_EVERY: Duration = Duration::from_secs(1);

/// Whoever runs a search. It is called from the thread that called [`Run::finish`].
pub trait Observer {
    /// Its own reason to end the search, such as a closed pipe or a signal.
    type Stop: From<Error>;

    /// Takes the rows that have come since the last call, if any, and the estimated fraction done.
    fn report(&mut self, rows: &[Row], fraction: f64) -> std::result::Result<(), Self::Stop>;
}

/// A search that has been checked, with its journal read.
pub struct Run {
    schedule: Schedule,
    journal: Option<Journal>,
    is_split_by_p: bool,
}

impl Run {
    /// `warn` is told of each damaged record in the journal.
    pub fn prepare(search: &Search, shard: Shard, journal: Option<&Path>, warn: &dyn Fn(String)) -> Result<Self> {
        let tasks = search.tasks()?;
        let split = Split::new(&tasks, shard.count());
        let is_split_by_p = matches!(split, Split::ByP(_));
        if is_split_by_p && journal.is_none() && !search.all {
            return Err(Error::Input(
                "this shard's results mean nothing until they are merged; add --journal DIR".into(),
            ));
        }
        let mut coverages: Vec<_> = tasks.iter().map(|_| Coverage::default()).collect();
        let mut open = |folder| {
            let (journal, records) = Journal::open(folder, Header::new(search, shard), warn)?;
            for record in records {
                let number = record.task_among(&tasks, folder)?;
                record.add_to(&mut coverages[number], &tasks[number], folder)?;
            }
            Ok::<_, Error>(journal)
        };
        let journal = journal.map(&mut open).transpose()?;
        let own =
            tasks.into_iter().zip(coverages).enumerate().filter(|(i, _)| split.shards_of(*i).contains(&shard.offset()));
        let parts = own.map(|(_, (task, coverage))| {
            let share = split.share(&task, shard.offset());
            (task, share, coverage)
        });
        Ok(Self { schedule: Schedule::new(parts, search.all), journal, is_split_by_p })
    }

    /// Whether this shard has only some of the candidates for each n, and so gives no conclusions.
    pub fn is_split_by_p(&self) -> bool {
        self.is_split_by_p
    }

    /// Searches on the global `rayon` pool. However it ends, finished work is saved first.
    pub fn finish<O: Observer>(mut self, backend: Backend, observer: &mut O) -> std::result::Result<(), O::Stop> {
        let schedule = Arc::new(Mutex::new(self.schedule));
        // Nothing waits for the threads, since one may be deep in a prime that no longer matters.
        for _ in 0..rayon::current_num_threads() {
            let (schedule, coordinator) = (schedule.clone(), thread::current());
            rayon::spawn(move || {
                work(&schedule, backend);
                coordinator.unpark();
            });
        }
        let mut save = || {
            let records = lock(&schedule).take_unsaved();
            self.journal.as_mut().map_or(Ok(()), |journal| journal.append(&records))
        };
        let mut last_save = Instant::now();
        let mut coordinate = || loop {
            thread::park_timeout(REPORT_EVERY);
            if last_save.elapsed() >= SAVE_EVERY {
                save()?;
                last_save = Instant::now();
            }
            let (rows, fraction, is_finished) = {
                let mut schedule = lock(&schedule);
                (schedule.take_rows(), schedule.fraction_done(), schedule.is_finished())
            };
            observer.report(&rows, fraction)?;
            if is_finished {
                return Ok(());
            }
        };
        let ended = coordinate();
        lock(&schedule).cancel();
        save()?;
        ended
    }
}

fn lock(schedule: &Mutex<Schedule>) -> MutexGuard<'_, Schedule> {
    schedule.lock().expect("a panic in a rayon job ends the process")
}

fn work(schedule: &Mutex<Schedule>, backend: Backend) {
    let mut current: Option<(usize, Searcher)> = None;
    loop {
        let Some((job, work, block)) = lock(schedule).next_block(current.as_ref().map(|(job, _)| *job)) else { return };
        current.take_if(|(previous, _)| *previous != job);
        let (_, searcher) = current.get_or_insert_with(|| (job, Searcher::new(work, backend)));
        if let Some((covered, hits)) = searcher.search(block) {
            lock(schedule).record(job, covered, &hits);
        }
    }
}

/// One thread's tools for one task.
struct Searcher {
    work: Arc<Work>,
    backend: Backend,
    sieve: Sieve,
    matcher: Matcher,
}

type Findings = (Range<u64>, Vec<(u64, Hit)>);

impl Searcher {
    fn new(work: Arc<Work>, backend: Backend) -> Self {
        let task = &work.task;
        Self {
            backend,
            sieve: Sieve::new(task.candidates),
            matcher: Matcher::new(task.shape, &task.forbidden, backend),
            work,
        }
    }

    /// What was covered and found, unless the block stopped mattering.
    fn search(&mut self, Batch { places, covered_end }: Batch) -> Option<Findings> {
        let (task, mut hits) = (&self.work.task, Vec::new());
        for p in self.sieve.primes(places.clone()) {
            if places.start >= self.work.end.load(Ordering::Relaxed) {
                return None;
            }
            let hit = match task.goal {
                Goal::Match => self.matcher.matching_root(p).map(|root| Hit { p, root }),
                Goal::Threshold => is_sum_free(self.backend, p, task.shape.n()).then(|| task.with_least_root(p)),
            };
            if let Some(hit) = hit {
                let place = task.candidates.count_to(p) - 1;
                hits.push((place, hit));
                if task.stops_at_first {
                    return Some((places.start..place + 1, hits));
                }
            }
        }
        Some((places.start..covered_end, hits))
    }
}
