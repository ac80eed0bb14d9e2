//! Whole computations, set-up included, beside the index table.

use std::cell::LazyCell;
use std::hint::black_box;

use comer_kernel::{Algorithm, Cosets, Solver};
use criterion::{Bencher, Criterion, SamplingMode};

use crate::table;

fn one(p: u64, n: u64) -> Vec<Cosets> {
    vec![Cosets::new(p, n).expect("p is prime and n divides p - 1")]
}

pub fn cycles(criterion: &mut Criterion) {
    use Algorithm::*;
    let figure1 = (1..15_000).step_by(23).filter_map(|p| Cosets::new(p, 23).ok()).collect();
    let works: [(_, Vec<_>, &[_]); _] = [
        ("figure1", figure1, &[Naive, Translate]),
        ("1000133_23", one(1_000_133, 23), &[Translate]),
        ("100000643_23", one(100_000_643, 23), &[Translate]),
    ];
    for (name, work, algorithms) in works {
        compare(criterion, &format!("cycles/{name}"), &work, algorithms, |bencher, solver, tables| {
            for (cosets, table) in work.iter().zip(tables) {
                let (n, cycles) = (cosets.n(), solver.cycles(cosets).expect("within limits"));
                assert!((0..n * n).all(|cell| cycles.is_mandatory([0, cell / n, cell % n]) == (table[cell] > 0)));
            }
            bencher.iter(|| work.iter().for_each(|cosets| drop(black_box(solver.cycles(cosets)))));
        });
    }
}

pub fn counts(criterion: &mut Criterion) {
    for (p, n) in [(1_000_133, 23), (100_000_643, 23)] {
        let work = one(p, n);
        compare(criterion, &format!("counts/{p}_{n}"), &work, &[Algorithm::Translate], |bencher, solver, tables| {
            let counts = solver.counts(&work[0]).expect("within limits");
            assert!((0..work[0].n()).flat_map(|i| counts.row(i)).eq(tables[0].iter().copied()));
            bencher.iter(|| solver.counts(&work[0]));
        });
    }
}

/// Times the table, and has `check_and_time` do each algorithm.
fn compare(
    criterion: &mut Criterion,
    name: &str,
    work: &[Cosets],
    algorithms: &[Algorithm],
    check_and_time: impl Fn(&mut Bencher, &Solver, &[Vec<u64>]),
) {
    // Lazy, so that benchmarks that are filtered out cost nothing.
    let tables = LazyCell::new(|| work.iter().map(table::counts).collect::<Vec<_>>());
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    group.bench_function("table", |bencher| {
        assert!(work.iter().zip(&*tables).all(|(cosets, table)| table.iter().sum::<u64>() == cosets.p() - 2));
        bencher.iter(|| work.iter().for_each(|cosets| drop(black_box(table::counts(cosets)))));
    });
    for &algorithm in algorithms {
        let solver = Solver::new().algorithm(algorithm);
        group.bench_function(algorithm.name(), |bencher| check_and_time(bencher, &solver, &tables));
    }
}
