//! Putting the rows of a table to `comer-verify`, on several threads.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::{Mutex, PoisonError};

use comer_kernel::internals::control::{Tally, Threads, is_at_hand};
use comer_verify::{Failure, Field, Watch};

use crate::{Cancelled, Goal, Pattern, Progress, Result};

/// What a row says about its n.
#[derive(Clone, Debug, PartialEq)]
pub struct Claim {
    /// The pattern's n.
    pub n: u64,
    /// What is said.
    pub statement: Statement,
}

/// What a row can say.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    /// This field is an answer.
    Field {
        /// Its number of elements.
        order: u64,
        /// The primitive root under which it is one. Without it, any will do.
        root: Option<u64>,
        /// The polynomial that the root is to be read by, constant first, if that is not the usual one.
        modulus: Option<Box<[u64]>>,
    },
    /// No prime is.
    NoPrime,
    /// Nothing is known.
    Unsettled,
}

/// What came of checking a row.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// All that was asked holds.
    Right,
    /// It is false, for this reason.
    Wrong(String),
    /// Nothing is known, for this reason.
    NotChecked(&'static str),
}

/// What an [`audit`] is to check.
#[derive(Clone, Copy, Debug, Default)]
pub struct Checks {
    /// That no smaller field works, and for a threshold that no later one forbids (0, 0, 0).
    pub least: bool,
    /// Whether the rows speak of all finite fields, and not only of the primes.
    pub prime_powers: bool,
}

/// The verdict on each claim.
pub fn audit(
    pattern: &Pattern,
    claims: &[Claim],
    checks: Checks,
    threads: usize,
    progress: Progress,
) -> Result<Vec<Verdict>> {
    let index = |claim: &Claim| pattern.at(claim.n).map_or(0, |(shape, _)| shape.n() as u64);
    let bytes = |claim: &Claim| match claim.statement {
        Statement::Field { order, .. } if checks.prime_powers => 1024 * index(claim) + 2 * order.min(1 << 26),
        _ => 1024 * index(claim),
    };
    let bytes = claims.iter().map(bytes).max().unwrap_or(0) as usize;
    if !is_at_hand(bytes + BYTES_PER_VERDICT * claims.len()) {
        return Err(comer_kernel::Error::OutOfMemory { bytes: bytes + BYTES_PER_VERDICT * claims.len() }.into());
    }
    let audit = Audit { pattern, checks, refuted: Mutex::default() };
    // In units of about five nanoseconds.
    let cost = |claim: &Claim, part: &Part| match part {
        Part::Itself => 1000 + index(claim).pow(2),
        Part::Others(orders) => orders.end().saturating_sub(*orders.start()),
    };
    let others = |claim| audit.others(claim).map_or(0, |orders| cost(claim, &Part::Others(orders)));
    let total = claims.iter().map(|claim| cost(claim, &Part::Itself).saturating_add(others(claim)));
    let tally = Tally::new(total.fold(0, u64::saturating_add), progress);

    // Every row's own check comes first, since it is the cheaper way to refute it.
    let own_parts = claims.iter().enumerate().map(|(row, claim)| (row, claim, Part::Itself));
    let other_parts = claims.iter().enumerate().flat_map(|(row, claim)| {
        let (audit, width) = (&audit, CANDIDATES_IN_A_PART * index(claim));
        let parts = audit.others(claim).into_iter().flat_map(move |orders| {
            let last = *orders.end();
            orders.step_by(width as usize).map(move |first| first..=last.min(first.saturating_add(width - 1)))
        });
        parts
            .take_while(move |_| !audit.refuted().contains_key(&row))
            .map(move |orders| (row, claim, Part::Others(orders)))
    });
    let check = |(): &mut (), (row, claim, part): (usize, &Claim, Part)| {
        let reported = std::cell::Cell::new(0);
        let watch = |fraction: f64| {
            let done = reported.get().max((fraction * cost(claim, &part) as f64) as u64);
            tally.add(done - reported.replace(done)).map_err(|Cancelled| Failure::Stopped)
        };
        match audit.check(claim, &part, &watch).and_then(|()| watch(1.0)) {
            Ok(()) => Ok(()),
            Err(Failure::Stopped) => Err(comer_kernel::Error::Cancelled),
            Err(Failure::Wrong(reason)) => {
                audit.refute(row, &part, reason);
                Ok(watch(1.0).map_err(|_| Cancelled)?)
            }
        }
    };
    Threads::AtMost(threads).for_each(own_parts.chain(other_parts), bytes, || (), check)?;

    let mut refuted = std::mem::take(&mut *audit.refuted());
    let verdict = |(row, claim): (usize, &Claim)| match (refuted.remove(&row), &claim.statement) {
        (Some((_, reason)), _) => Verdict::Wrong(reason),
        (None, Statement::Unsettled) => Verdict::NotChecked("it is unsettled, so it claims no result"),
        (None, _) => Verdict::Right,
    };
    Ok(claims.iter().enumerate().map(verdict).collect())
}

const CANDIDATES_IN_A_PART: u64 = 4096;
const BYTES_PER_VERDICT: usize = 200;

/// A piece of one row's check.
enum Part {
    /// That its prime works.
    Itself,
    /// That no field with one of these orders contradicts it.
    Others(RangeInclusive<u64>),
}

struct Audit<'a> {
    pattern: &'a Pattern,
    checks: Checks,
    /// For each wrong row, where its earliest failed part starts, and why that failed.
    refuted: Mutex<BTreeMap<usize, (Option<u64>, String)>>,
}

impl Audit<'_> {
    fn refuted(&self) -> std::sync::MutexGuard<'_, BTreeMap<usize, (Option<u64>, String)>> {
        self.refuted.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Keeping the earliest reason makes it the same for any number of threads.
    fn refute(&self, row: usize, part: &Part, reason: String) {
        let start = if let Part::Others(orders) = part { Some(*orders.start()) } else { None };
        let mut refuted = self.refuted();
        if refuted.get(&row).is_none_or(|(earlier, _)| start < *earlier) {
            refuted.insert(row, (start, reason));
        }
    }

    /// The orders of the other fields that the claim speaks of.
    fn others(&self, claim: &Claim) -> Option<RangeInclusive<u64>> {
        let bound = self.pattern.bound(self.pattern.at(claim.n)?.0);
        match (&claim.statement, self.pattern.goal) {
            (Statement::NoPrime, Goal::Match) => Some(0..=bound?),
            (Statement::Field { order, .. }, Goal::Match) if self.checks.least => Some(0..=order.checked_sub(1)?),
            (Statement::Field { order, .. }, Goal::Threshold) if self.checks.least => Some(*order..=bound?),
            _ => None,
        }
    }

    fn field(&self, order: u64, root: Option<u64>, modulus: Option<&[u64]>) -> Result<Field, Failure> {
        if !self.checks.prime_powers {
            return Field::prime(order);
        }
        // A root needs a polynomial to be read by. The kernel only suggests one, which is then checked like any other.
        let usual = root
            .filter(|_| modulus.is_none())
            .and_then(|_| comer_kernel::Field::new(order).ok())
            .map(|field| field.modulus());
        Field::new(order, modulus.or(usual.as_deref()))
    }

    fn check(&self, claim: &Claim, part: &Part, watch: Watch) -> Result<(), Failure> {
        let (shape, cycles) =
            self.pattern.at(claim.n).ok_or_else(|| Failure::Wrong("the pattern is not defined for this n".into()))?;
        let plain = comer_verify::Pattern::new(shape.n(), shape.is_symmetric(), &cycles)
            .with_prime_powers(self.checks.prime_powers);
        match (part, &claim.statement, self.pattern.goal) {
            (Part::Others(orders), _, Goal::Match) => plain.check_none(orders.clone(), watch),
            (Part::Others(orders), _, Goal::Threshold) => plain.check_none_sum_free(orders.clone(), watch),
            (_, &Statement::Field { order, root, ref modulus }, goal) => {
                let field = self.field(order, root, modulus.as_deref())?;
                if goal == Goal::Match {
                    plain.check(&field, root, watch)
                } else {
                    plain.check_threshold(&field, root, watch)
                }
            }
            (_, Statement::NoPrime, _) if self.others(claim).is_none() => {
                Err(Failure::Wrong("this pattern has a prime for every n".into()))
            }
            (_, Statement::NoPrime | Statement::Unsettled, _) => Ok(()),
        }
    }
}
