//! How long one computation takes.

use std::time::Instant;

use crate::Result;

/// A sample repeats the work until it lasts this long, far above the clock's resolution.
const SAMPLE_SECONDS: f64 = 1e-3;

/// Seconds for one computation, over several samples.
#[derive(Debug, PartialEq)]
pub struct Spread {
    pub lower_quartile: f64,
    pub median: f64,
    pub upper_quartile: f64,
}

pub fn wall_clock() -> impl Fn() -> f64 {
    let start = Instant::now();
    move || start.elapsed().as_secs_f64()
}

fn sample_count(seconds: f64) -> usize {
    if seconds < 0.1 { 13 } else { 5 }
}

/// Roughly how long it takes to measure work that lasts `seconds`.
pub fn duration(seconds: f64) -> f64 {
    (sample_count(seconds) + 1) as f64 * seconds.max(SAMPLE_SECONDS)
}

pub fn measure(clock: impl Fn() -> f64, mut work: impl FnMut() -> Result<()>) -> Result<Spread> {
    let mut sample = |repeats: u32| -> Result<f64> {
        let start = clock();
        (0..repeats).try_for_each(|_| work())?;
        Ok((clock() - start) / f64::from(repeats))
    };
    // Finding the number of repeats is also the warm-up.
    let (mut repeats, mut seconds) = (1, sample(1)?);
    while seconds * f64::from(repeats) < SAMPLE_SECONDS {
        repeats *= 2;
        seconds = sample(repeats)?;
    }
    let mut samples = (0..sample_count(seconds)).map(|_| sample(repeats)).collect::<Result<Vec<_>>>()?;
    samples.sort_by(f64::total_cmp);
    let quartile = |q: usize| samples[q * (samples.len() - 1) / 4];
    Ok(Spread { lower_quartile: quartile(1), median: quartile(2), upper_quartile: quartile(3) })
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    fn measure_with_fake_clock(mut durations: impl Iterator<Item = f64>) -> Spread {
        let now = Cell::new(0.0);
        let work = || {
            now.set(now.get() + durations.next().unwrap());
            Ok(())
        };
        measure(|| now.get(), work).unwrap()
    }

    #[test]
    fn the_warm_up_and_outliers_do_not_count() {
        let spread = measure_with_fake_clock([64.0, 3.0, 900.0, 1.0, 2.0, 4.0].into_iter());
        assert_eq!(spread, Spread { lower_quartile: 2.0, median: 3.0, upper_quartile: 4.0 });
    }

    #[test]
    fn quick_work_is_reported_per_repeat() {
        let tick = 0.5_f64.powi(20);
        assert_eq!(measure_with_fake_clock(std::iter::repeat(tick)).median, tick);
    }
}
