//! How close the automatic choice comes to the best algorithm, over a grid of (p, n) on one thread.

use std::time::Instant;

use comer_kernel::internals::estimated_seconds;
use comer_kernel::{Algorithm, Cosets, Error, Solver};

fn main() {
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global();
    one_thread.expect("no pool has been started");
    let (mut worst, mut points) = (1.0_f64, 0);
    for n in [2, 6, 23, 64, 150, 500, 1500] {
        for power in (2..=8).filter(|&power| 10_u64.pow(power) > n) {
            let primes = (10_u64.pow(power) / n..).filter_map(|k| Cosets::new(n * k + 1, n).ok());
            for cosets in primes.take(1) {
                let cycles = ratio("cycles", &cosets, |solver| solver.cycles(&cosets).map(|c| (c.algorithm(), c)));
                let counts = ratio("counts", &cosets, |solver| solver.counts(&cosets).map(|c| (c.algorithm(), c)));
                (worst, points) = (worst.max(cycles).max(counts), points + 2);
            }
        }
    }
    println!("Over {points} points, the automatic choice took at most {worst:.2} times as long as the best.");
}

/// Prints each algorithm's best time, and returns the chosen one's over the fastest's.
fn ratio<T: PartialEq>(task: &str, cosets: &Cosets, solve: impl Fn(&Solver) -> Result<(Algorithm, T), Error>) -> f64 {
    let (chosen, expected) = solve(&Solver::new()).expect("the grid is within limits");
    // An algorithm that is expected to take seconds is no rival, unless it was chosen.
    let rivals = Algorithm::ALL.iter().filter(|&&a| a == chosen || estimated_seconds(a, cosets) < 1.0);
    let mut times: Vec<_> = rivals.map(|&algorithm| (algorithm, f64::INFINITY)).collect();
    let start = Instant::now();
    while start.elapsed().as_secs_f64() < 0.15 {
        times.retain_mut(|(algorithm, best)| {
            let (solver, start) = (Solver::new().algorithm(*algorithm), Instant::now());
            let answer = solve(&solver);
            *best = best.min(start.elapsed().as_secs_f64());
            answer.inspect(|(_, answer)| assert!(*answer == expected, "{algorithm} differs at {cosets:?}")).is_ok()
        });
        // Leave the time to those that are close.
        let fastest = times.iter().map(|time| time.1).fold(f64::INFINITY, f64::min);
        times.retain(|&(algorithm, best)| algorithm == chosen || best < 30.0 * fastest);
    }
    let fastest = times.iter().map(|time| time.1).fold(f64::INFINITY, f64::min);
    let ratio = times.iter().find(|time| time.0 == chosen).expect("the chosen one ran").1 / fastest;
    let times: Vec<_> =
        times.iter().map(|(algorithm, seconds)| format!("{algorithm} {:.2} µs", 1e6 * seconds)).collect();
    println!("{task} {:>9} {:>4}: {ratio:.2} with {chosen:9} | {}", cosets.p(), cosets.n(), times.join(", "));
    ratio
}
