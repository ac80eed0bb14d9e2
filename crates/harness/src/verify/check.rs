//! Judging one row.

use std::ops::Range;

use comer_kernel::internals::gcd;
use comer_kernel::{Class, Cosets, Cycle, Shape};
use rayon::prelude::*;

use super::Verdict;
use super::claims::Kind;
use super::reference::{self, MAX_P, Modulus, forbidden_by_table};
use comer_search::candidates::Candidates;
use comer_search::{Goal, Pattern};

/// A pattern at one n.
pub struct Checker<'a> {
    goal: Goal,
    shape: Shape,
    candidates: Candidates,
    forbidden: Vec<Class>,
    bound: Option<u64>,
    least: bool,
    /// Told each fraction of this row's work as it is done.
    advance: &'a (dyn Fn(f64) + Sync),
}

/// `Err` is any verdict but [`Verdict::Right`].
type Checked = Result<(), Verdict>;

fn wrong(reason: String) -> Checked {
    Err(Verdict::Wrong(reason))
}

impl<'a> Checker<'a> {
    pub fn new(pattern: &Pattern, n: u64, least: bool, advance: &'a (dyn Fn(f64) + Sync)) -> Option<Self> {
        let (shape, cycles) = pattern.at(n)?;
        let (candidates, forbidden) = (Candidates::of(shape), shape.classes_of(cycles));
        Some(Self { goal: pattern.goal, shape, candidates, forbidden, bound: pattern.bound(shape), least, advance })
    }

    pub fn judge(&self, kind: Kind) -> Verdict {
        let checked = match (kind, self.goal, self.bound) {
            (Kind::Unsettled, ..) => Err(Verdict::NotChecked("it is unsettled, so it claims no result".into())),
            (Kind::Prime { p, root }, ..) => self.prime(p, root),
            (Kind::NoPrime, Goal::Match, Some(bound)) => self.none_match(0..self.candidates.count_to(bound), 1.0),
            (Kind::NoPrime, ..) => wrong("this pattern has a prime for every n".into()),
        };
        checked.err().unwrap_or(Verdict::Right)
    }

    fn prime(&self, p: u64, root: Option<u64>) -> Checked {
        let invalid = |error: comer_kernel::Error| Verdict::Wrong(error.to_string());
        let cosets = Cosets::new(p, self.shape.n() as u64).map_err(invalid)?;
        root.map(|root| cosets.with_root(root)).transpose().map_err(invalid)?;
        let Some(place) = self.candidates.place_of(p) else {
            let parity = if self.shape.is_symmetric() { "even" } else { "odd" };
            return wrong(format!("k = {}, but the pattern needs k {parity}", cosets.k()));
        };
        match (self.goal, self.bound) {
            (_, Some(bound)) if p > bound && self.goal == Goal::Match => {
                wrong(format!("no prime above {bound} forbids a cycle"))
            }
            (Goal::Threshold, bound) => self.threshold(&cosets, place, bound.unwrap_or(0)),
            _ if self.least => self.matches(&cosets, root, 0.4).and_then(|()| self.none_match(0..place, 0.6)),
            _ => self.matches(&cosets, root, 1.0),
        }
    }

    /// By the whole table, under `root` if it is given and otherwise under any.
    fn matches(&self, cosets: &Cosets, root: Option<u64>, share: f64) -> Checked {
        let (p, n, k) = (cosets.p(), cosets.n(), cosets.k());
        if k.div_ceil(2) as usize + self.forbidden.len() < n {
            return wrong(format!("k = {k} is too small for X_0 + X_0 to meet enough cosets"));
        }
        if p > MAX_P {
            return Err(Verdict::NotChecked(format!("{p} is past the index table's limit of 2^34")));
        }
        let wanted: Vec<_> = self.forbidden.iter().flat_map(|class| class.cycles()).collect();
        let found: Vec<_> =
            forbidden_by_table(cosets, &|fraction| (self.advance)(share * fraction)).take(wanted.len() + 1).collect();
        // A root in X_u numbers as i the coset that the least root numbers as ui.
        let renumbered = |cycle: &Cycle, unit: usize| cycle.map(|i| i * unit % n);
        let lacking = |unit: usize| wanted.iter().find(|cycle| found.binary_search(&renumbered(cycle, unit)).is_err());
        let is_root_in = |unit: usize, root: u64| {
            let [power, zeta] = Modulus::new(p).pow([root, cosets.root()], k);
            Modulus::new(p).pow([zeta], unit as u64) == [power]
        };
        let units: Vec<_> =
            (1..=n).filter(|&u| gcd(u as u64, n as u64) == 1 && root.is_none_or(|root| is_root_in(u, root))).collect();
        if found.len() == wanted.len() && units.iter().any(|&unit| lacking(unit).is_none()) {
            return Ok(());
        }
        let unwanted = found.iter().find(|&cycle| wanted.iter().all(|other| renumbered(other, units[0]) != *cycle));
        match (unwanted, lacking(units[0])) {
            (Some([a, b, c]), _) if units[0] == 1 || found.len() > wanted.len() => {
                wrong(format!("it also forbids ({a}, {b}, {c}), with the root {}", cosets.root()))
            }
            (_, Some([a, b, c])) => {
                wrong(format!("it does not forbid ({a}, {b}, {c}), with the root {}", root.unwrap_or(cosets.root())))
            }
            _ => wrong("it forbids other cycles than the pattern".into()),
        }
    }

    fn none_match(&self, places: Range<u64>, share: f64) -> Checked {
        let in_row_zero: Vec<_> = self.forbidden.iter().filter(|class| class.gaps()[0] == 0).collect();
        let bars_monochrome = in_row_zero.first().is_some_and(|class| class.gaps()[1] == 0);
        self.all_primes(places, share, |cosets| {
            let may_match = (!bars_monochrome || reference::lacks_monochrome_sum(cosets))
                && reference::row_zero_misses(cosets, in_row_zero.len());
            match may_match.then(|| self.matches(cosets, None, 0.0)) {
                Some(Ok(())) => wrong(format!("the least prime that works is {}", cosets.p())),
                Some(Err(verdict @ Verdict::NotChecked(_))) => Err(verdict),
                _ => Ok(()),
            }
        })
    }

    fn threshold(&self, cosets: &Cosets, place: u64, bound: u64) -> Checked {
        let is_not_sum_free = |cosets: &Cosets| match reference::lacks_monochrome_sum(cosets) {
            true => wrong(format!("{} forbids (0, 0, 0), so the threshold is above it", cosets.p())),
            false => Ok(()),
        };
        is_not_sum_free(cosets)?;
        if let Some(before) = self.candidates.primes(0..place).next_back()
            && is_not_sum_free(&self.cosets(before)).is_ok()
        {
            return wrong(format!("the prime before it, {before}, does not forbid (0, 0, 0)"));
        }
        if self.least { self.all_primes(place..self.candidates.count_to(bound), 1.0, is_not_sum_free) } else { Ok(()) }
    }

    /// The first failure of `check` among the primes at `places`.
    fn all_primes(&self, places: Range<u64>, share: f64, check: impl Fn(&Cosets) -> Checked + Sync) -> Checked {
        const BATCH: u64 = 4096;
        for first in places.clone().step_by(BATCH as usize) {
            let batch = first..places.end.min(first + BATCH);
            let primes: Vec<_> = self.candidates.primes(batch.clone()).collect();
            primes.into_par_iter().find_map_first(|p| check(&self.cosets(p)).err()).map_or(Ok(()), Err)?;
            (self.advance)(share * (batch.end - batch.start) as f64 / (places.end - places.start) as f64);
        }
        Ok(())
    }

    fn cosets(&self, p: u64) -> Cosets {
        Cosets::new(p, self.shape.n() as u64).expect("the candidate is prime")
    }
}
