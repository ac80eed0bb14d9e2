//! The search against a plain loop over primes that computes each full structure.

use std::collections::BTreeSet;

use comer_kernel::internals::gcd;
use comer_kernel::{Algorithm, Backend, Class, Cosets, Cycle, Cycles, Solver};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

impl Observer for Vec<Row> {
    type Stop = Error;

    fn report(&mut self, rows: &[Row], _fraction: f64) -> Result<()> {
        self.extend(rows);
        Ok(())
    }
}

fn search(pattern: &Pattern, n: u64, max_p: u64, all: bool, backend: Backend) -> Vec<(u64, u64)> {
    let search = Search { pattern: pattern.clone(), range: [n, n], min_p: None, max_p: Some(max_p), all };
    let mut rows = Vec::new();
    Run::prepare(&search, Shard::WHOLE, None, &|_| ()).unwrap().finish(backend, &mut rows).unwrap();
    let prime = |row: Row| if let Status::Found { p, root } = row.status { Some((p, root)) } else { None };
    rows.into_iter().filter_map(prime).collect()
}

fn structure(cosets: &Cosets) -> Cycles {
    Solver::new().algorithm(Algorithm::Translate).cycles(cosets).unwrap()
}

fn structures(index: u64, symmetric: bool, max_p: u64) -> Vec<Cycles> {
    let all = (1..=max_p).step_by(index as usize).filter_map(|p| Cosets::new(p, index).ok());
    all.filter(|cosets| cosets.shape().is_symmetric() == symmetric).map(|cosets| structure(&cosets)).collect()
}

fn forbids_exactly(cycles: &Cycles, wanted: impl Iterator<Item = Cycle>) -> bool {
    let wanted: BTreeSet<_> = wanted.map(|cycle| cycles.cosets().shape().class_of(cycle)).collect();
    cycles.forbidden_classes().eq(wanted)
}

fn assert_equals_plain_loop(pattern: &Pattern, n: u64, max_p: u64, structures: &[Cycles]) {
    let (shape, wanted) = pattern.at(n).unwrap();
    let units = || (1..=shape.n()).filter(|&unit| gcd(unit as u64, shape.n() as u64) == 1);
    let matches =
        |cycles: &&Cycles| units().any(|u| forbids_exactly(cycles, wanted.iter().map(|cycle| cycle.map(|i| i * u))));
    let with_root = |cycles: &Cycles| {
        let mut roots = (1..).filter_map(|root| cycles.cosets().with_root(root).ok());
        let cosets = roots.find(|cosets| forbids_exactly(&structure(cosets), wanted.iter().copied())).unwrap();
        (cosets.p(), cosets.root())
    };
    let expected: Vec<_> = structures.iter().filter(matches).map(with_root).collect();
    for backend in Backend::available() {
        assert_eq!(search(pattern, n, max_p, true, backend), expected, "{pattern} at n = {n} on {backend}");
        assert_eq!(search(pattern, n, max_p, false, backend).first(), expected.first(), "{pattern} at n = {n}");
    }
}

#[test]
fn named_patterns_equal_the_plain_loop() {
    for name in ["ramsey", "anti-ramsey", "directed-ramsey", "flexible"] {
        let pattern = Pattern::new(name, None, false).unwrap();
        for n in (1..=10).chain([24, 45]) {
            let index = n * pattern.index_factor;
            let max_p = if n < 10 { 80 } else { 16 } * index * index;
            assert_equals_plain_loop(&pattern, n, max_p, &structures(index, pattern.symmetric, max_p));
        }
    }
}

#[test]
fn sum_free_subgroups_equal_the_plain_loop() {
    for n in [1, 2, 3, 7, 12, 40] {
        for cycles in structures(n, true, 30 * n * n + 1000) {
            for backend in Backend::available() {
                let is_sum_free = comer_kernel::internals::is_sum_free(backend, cycles.cosets().p(), n as usize);
                assert_eq!(is_sum_free, cycles.is_forbidden([0, 0, 0]), "{cycles:?} on {backend}");
            }
        }
    }
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(491), failure_persistence: None, ..Config::default() })]

    /// Each pattern is some prime's own structure, renumbered, so that there is a match to miss.
    #[test]
    fn random_patterns_equal_the_plain_loop(n in 1_u64..64, odd_k: bool, model: prop::sample::Index, unit in 1_u64..64) {
        let (asymmetric, max_p) = (odd_k && n % 2 == 0, 14 * n * n + 20);
        let structures = structures(n, !asymmetric, max_p);
        let unit = (unit..).find(|&unit| gcd(unit, n) == 1).unwrap() as usize;
        let cycles = model.get(&structures).forbidden_classes().map(Class::cycle);
        let forbid: Vec<_> = cycles.map(|[a, b, c]| format!("{},{},{}", a * unit, b * unit, c * unit)).collect();
        let pattern = Pattern::new("custom", Some(&forbid.join(";")), asymmetric).unwrap();
        assert_equals_plain_loop(&pattern, n, max_p, &structures);
    }
}
