//! Searches, surveys, representations and checks.

use std::path::PathBuf;
use std::sync::Mutex;

use comer_formats::claims::Claims;
use comer_formats::report::RepresentationReport;
use comer_formats::table::Text;
use comer_formats::{Error, typed};
use comer_represent::{Answer, Represent};
use comer_search::{
    Cancelled, Checks, Pattern, Progress, Question, Resumable, Run, Search, Shard, Status, Survey, Verdict, audit,
};
use pyo3::prelude::*;

use crate::failure::{Outcome, json, warn};
use crate::stream::{Feed, Stream};
use crate::waiting::{interruptibly, thread_count};

/// The options of every call that goes through many fields.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Scope {
    min_p: Option<u64>,
    max_p: Option<u64>,
    prime_powers: bool,
    threads: Option<u64>,
    journal: Option<PathBuf>,
    extend: bool,
}

impl Scope {
    fn run<'a, Q: Question>(&self, question: &'a Q) -> Outcome<Run<'a, Q>> {
        Ok(Run::new(question, Shard::WHOLE)?.threads(thread_count(self.threads)?))
    }

    fn resumed<'a, Q: Resumable>(&self, question: &'a Q, feed: &Feed) -> Outcome<Run<'a, Q>> {
        let run = self.run(question)?;
        Ok(if let Some(folder) = &self.journal {
            run.journal(folder, self.extend, &|warning| feed.warn(warning))?
        } else {
            run
        })
    }
}

/// A pattern's name, the cycles to forbid, and whether it is asymmetric.
type PatternArguments = (String, Option<String>, bool);

fn pattern((name, forbid, asymmetric): &PatternArguments) -> Outcome<Pattern> {
    Ok(typed::pattern(name, forbid.as_deref(), *asymmetric)?)
}

#[pyfunction]
pub fn search(py: Python, wanted: PatternArguments, range: &str, all: bool, scope: Scope) -> Outcome<Stream> {
    let (Scope { min_p, max_p, prime_powers, .. }, range) = (&scope, typed::range(range).map_err(Error::Input)?);
    let search =
        Search { pattern: pattern(&wanted)?, range, min_p: *min_p, max_p: *max_p, all, prime_powers: *prime_powers };
    Stream::start(py, move |feed| {
        let run = scope.resumed(&search, feed)?;
        feed.ready();
        let with_least =
            |row: &comer_search::Row| json(&(row, matches!(row.status, Status::Found { is_least: true, .. })));
        run.finish(|rows, _| feed.rows(rows.iter().map(with_least).collect()))
    })
}

#[pyfunction]
pub fn survey(py: Python, n: u64, forbidding: bool, scope: Scope) -> Outcome<Stream> {
    let survey = Survey { n, min_p: scope.min_p, max_p: scope.max_p, prime_powers: scope.prime_powers };
    Stream::start(py, move |feed| {
        let run = scope.run(&survey)?;
        feed.ready();
        run.finish(|rows, _| {
            feed.rows(rows.iter().filter(|row| !forbidding || row.forbidden_classes > 0).map(json).collect())
        })
    })
}

/// The algebra is its name, or its atoms and forbidden cycles. The stream has one row.
#[pyfunction]
pub fn represent(
    py: Python,
    algebra: [Option<String>; 3],
    max_index: u64,
    effort: u64,
    scope: Scope,
) -> Outcome<Stream> {
    let [name, atoms, forbid] = algebra.each_ref().map(Option::as_deref);
    let usual = Represent::new(typed::algebra(name, atoms, forbid)?);
    let (min_p, max_p, prime_powers) = (scope.min_p, scope.max_p.unwrap_or(usual.max_p), scope.prime_powers);
    let question = Represent { min_p, max_p, max_index, effort, prime_powers, ..usual };
    Stream::start(py, move |feed| {
        let (run, mut answer) = (scope.resumed(&question, feed)?, Answer::new(&question));
        feed.ready();
        run.finish(|events, _| {
            events
                .into_iter()
                .try_for_each(|event| answer.add(event).map(drop))
                .map_err(|refuted| Error::Check(refuted.to_string()))?;
            feed.rows(Vec::new())
        })?;
        feed.rows(vec![json(&RepresentationReport { question: &question, answer: &answer, found: answer.latest() })])
    })
}

/// A file, or the contents of one.
#[derive(FromPyObject)]
pub enum Source {
    File(PathBuf),
    Contents(Vec<u8>),
}

/// Each row's line, its n, its verdict and the reason.
type Verdicts = Vec<(usize, u64, &'static str, Option<String>)>;

#[pyfunction]
pub fn verify(py: Python, wanted: PatternArguments, source: Source, least: bool, scope: Scope) -> Outcome<Verdicts> {
    let (pattern, threads, warnings) = (pattern(&wanted)?, thread_count(scope.threads)?, Mutex::new(Vec::new()));
    let verdicts = interruptibly(py, |stop| {
        let text = match source {
            Source::File(path) => Text::read(&path),
            Source::Contents(bytes) => Text::decode("the rows".into(), bytes),
        }?;
        let claims =
            Claims::read(&text, scope.prime_powers, &|warning| _ = warnings.lock().map(|mut all| all.push(warning)))?;
        let (checks, go_on) =
            (
                Checks { least, prime_powers: scope.prime_powers },
                |_| if stop.is_set() { Err(Cancelled) } else { Ok(()) },
            );
        let verdicts = audit(&pattern, &claims.claims, checks, threads, Progress::new(&go_on))?;
        let rows =
            claims.lines.iter().zip(&claims.claims).zip(verdicts).map(|((&line, claim), verdict)| match verdict {
                Verdict::Right => (line, claim.n, "right", None),
                Verdict::Wrong(reason) => (line, claim.n, "wrong", Some(reason)),
                Verdict::NotChecked(reason) => (line, claim.n, "not checked", Some(reason.to_owned())),
            });
        Ok(rows.collect())
    })?;
    warnings.into_inner().unwrap_or_default().iter().try_for_each(|warning| warn(py, warning))?;
    Ok(verdicts)
}
