//! What the timings show: growth with p, and one algorithm's gain over another.

use std::collections::HashMap;

use super::Timing;
use crate::{Error, Result};

/// One algorithm's timings, in order of p.
pub struct Series {
    /// The algorithm's name.
    pub algorithm: String,
    /// At least one timing.
    pub timings: Vec<Timing>,
}

/// A straight line on log-log axes.
#[derive(Clone, Copy)]
pub struct PowerLaw {
    /// Time grows as p to this power.
    pub exponent: f64,
    /// The least prime that went into the fit.
    pub from_p: u64,
    /// The means of ln p and of ln seconds, which the line passes through.
    centre: (f64, f64),
}

impl PowerLaw {
    /// The fitted time at `p`.
    pub fn seconds(&self, p: f64) -> f64 {
        (self.centre.1 + self.exponent * (p.ln() - self.centre.0)).exp()
    }
}

impl Series {
    /// As many as there are distinct colours and markers.
    const MOST: usize = 6;

    /// Sorts timings into series, in the order in which their algorithms first appear.
    pub fn group(timings: Vec<Timing>) -> Result<Vec<Self>> {
        let mut all: Vec<Self> = Vec::new();
        for timing in timings {
            match all.iter_mut().find(|series| series.algorithm == timing.algorithm) {
                Some(series) => series.timings.push(timing),
                None => all.push(Self { algorithm: timing.algorithm.clone(), timings: vec![timing] }),
            }
            if all.len() > Self::MOST {
                return Err(Error::Input(format!("a plot holds at most {} algorithms; split the file", Self::MOST)));
            }
        }
        all.iter_mut().for_each(|series| series.timings.sort_by_key(|timing| timing.p));
        Ok(all)
    }

    /// Least squares over the larger half of the primes, since fixed costs hide the growth at small p.
    pub fn fit(&self) -> Option<PowerLaw> {
        let upper = &self.timings[(self.timings.len() - 1) / 2..];
        let points: Vec<_> = upper.iter().map(|timing| ((timing.p as f64).ln(), timing.seconds.ln())).collect();
        let mean = |term: &dyn Fn(&(f64, f64)) -> f64| points.iter().map(term).sum::<f64>() / points.len() as f64;
        let centre = (mean(&|point| point.0), mean(&|point| point.1));
        let variance = mean(&|(x, _)| (x - centre.0).powi(2));
        let covariance = mean(&|(x, y)| (x - centre.0) * (y - centre.1));
        // Over a narrow range of p the slope would be mere noise.
        (variance > 1e-3).then(|| PowerLaw { exponent: covariance / variance, from_p: upper[0].p, centre })
    }

    /// How many times faster this is than `other`: summed over the primes that both have, and at
    /// the last of them, which is also returned.
    pub fn speed_up_over(&self, other: &Self) -> Option<(f64, f64, u64)> {
        let theirs: HashMap<_, _> = other.timings.iter().map(|timing| (timing.p, timing.seconds)).collect();
        let shared: Vec<_> = self.timings.iter().filter_map(|ours| Some((ours, *theirs.get(&ours.p)?))).collect();
        let (last, their_last) = shared.last()?;
        let totals = shared.iter().fold((0.0, 0.0), |sum, (ours, theirs)| (sum.0 + ours.seconds, sum.1 + theirs));
        Some((totals.1 / totals.0, their_last / last.seconds, last.p))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn series(primes: &[u64], seconds: impl Fn(f64) -> f64) -> Series {
        let timing = |&p: &u64| Timing {
            n: None,
            p,
            algorithm: String::new(),
            seconds: seconds(p as f64),
            lower_quartile: None,
            upper_quartile: None,
            backend: String::new(),
            cpu: String::new(),
        };
        Series { algorithm: String::new(), timings: primes.iter().map(timing).collect() }
    }

    #[test]
    fn the_fit_ignores_fixed_costs_at_small_p() {
        let fit = series(&[2, 3, 11, 101, 1009], |p| (3.0 * p * p).max(100.0)).fit().unwrap();
        assert!((fit.exponent - 2.0).abs() < 1e-12 && (fit.seconds(10.0) - 300.0).abs() < 1e-9);
        assert!(series(&[47], |p| p).fit().is_none());
    }

    #[test]
    fn speed_ups_use_shared_primes_only() {
        let (slow, fast) = (series(&[3, 5], |p| p * p), series(&[3, 5, 7], |p| p));
        assert_eq!(fast.speed_up_over(&slow), Some((34.0 / 8.0, 5.0, 5)));
    }
}
