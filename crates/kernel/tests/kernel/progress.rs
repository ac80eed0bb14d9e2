//! A long job reports as it goes, even when it has few rows to report on.

use std::sync::mpsc;

use comer_kernel::{Algorithm, Cosets, Solver};

#[test]
fn translate_reports_in_small_steps_at_a_small_index() {
    // An odd k and an even one.
    for p in [10_000_019, 20_000_033] {
        let (sender, reports) = mpsc::channel();
        let solver = Solver::new().algorithm(Algorithm::Translate).on_progress(move |done| sender.send(done).unwrap());
        solver.cycles(&Cosets::new(p, 2).unwrap()).unwrap();
        let reports: Vec<f64> = [0.0].into_iter().chain(reports.try_iter()).chain([1.0]).collect();
        assert!(reports.windows(2).all(|pair| (-1e-9..0.15).contains(&(pair[1] - pair[0]))), "{p}: {reports:?}");
    }
}
