//! Whole computations, set-up included, beside the index table.

use std::cell::LazyCell;
use std::hint::black_box;

use comer_kernel::{Algorithm, Cosets, Field, FieldCosets, Solver};
use comer_verify::Pattern;
use criterion::{Bencher, Criterion, SamplingMode};

use crate::table;

fn one(p: u64, n: u64) -> Vec<Cosets> {
    vec![Cosets::new(p, n).expect("p is prime and n divides p - 1")]
}

pub fn cycles(criterion: &mut Criterion) {
    use Algorithm::*;
    let figure1 = (1..15_000).step_by(23).filter_map(|p| Cosets::new(p, 23).ok()).collect();
    let works: [(_, Vec<_>, &[_]); _] = [
        ("figure1", figure1, &[Naive, Translate, Witness]),
        ("1000133_23", one(1_000_133, 23), &[Translate, Witness]),
        ("100000643_23", one(100_000_643, 23), &[Translate, Witness]),
        ("60232001_2000", one(60_232_001, 2000), &[Witness]),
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
        compare(
            criterion,
            &format!("counts/{p}_{n}"),
            &work,
            &[Algorithm::Translate, Algorithm::Jacobi],
            |bencher, solver, tables| {
                let counts = solver.counts(&work[0]).expect("within limits");
                assert!((0..work[0].n()).flat_map(|i| counts.row(i)).eq(tables[0].iter().copied()));
                bencher.iter(|| solver.counts(&work[0]));
            },
        );
    }
}

/// Sizes at which the table would take too long, so that the answers come from the literature.
pub fn beyond_the_table(criterion: &mut Criterion) {
    // A Ramsey prime forbids one class, and by Weil's bound a prime above n⁴ + 5 forbids none.
    for (p, n, forbidden) in [(1_794_160_001, 10_000, 1), (1_000_000_801, 150, 0), ((1 << 61) - 1, 150, 0)] {
        let (cosets, solver) = (one(p, n)[0], Solver::new().algorithm(Algorithm::Witness));
        criterion.bench_function(&format!("cycles/{p}_{n}/witness"), |bencher| {
            bencher.iter(|| assert_eq!(solver.cycles(&cosets).expect("no limit").forbidden_class_count(), forbidden));
        });
    }
    for (p, n) in [(1_000_000_009, 6), (1_000_000_000_333, 23)] {
        let (cosets, solver) = (one(p, n)[0], Solver::new().algorithm(Algorithm::Jacobi));
        criterion.bench_function(&format!("counts/{p}_{n}/jacobi"), |bencher| {
            bencher.iter(|| assert_eq!(solver.counts(&cosets).expect("within limits").row(1).sum::<u64>(), cosets.k()));
        });
    }
}

/// Fields that are not prime, each beside the same work at a prime of about its size.
pub fn other_fields(criterion: &mut Criterion) {
    let prime_above = |q: u64, n| (q / n..).find_map(|k| Cosets::new(n * k + 1, n).ok()).expect("the primes go on");
    let cosets = |q, n| Field::new(q).and_then(|field| FieldCosets::new(field, n)).expect("n divides q - 1");
    for (name, q, n) in [("2^24_241", 1 << 24, 241), ("7^9_37", 7_u64.pow(9), 37)] {
        let (mut group, cosets, prime) =
            (criterion.benchmark_group(format!("fields/counts/{name}")), cosets(q, n), prime_above(q, n));
        group.sampling_mode(SamplingMode::Flat);
        group.bench_function("prime", |bencher| bencher.iter(|| table::counts(&prime)));
        group.bench_function("power", |bencher| {
            bencher.iter(|| {
                assert_eq!(Solver::new().field_counts(&cosets).expect("within limits").row(1).sum::<u64>(), cosets.k())
            });
        });
    }
    for (name, cosets) in [("prime", prime_above(1 << 60, 1023).into()), ("power", cosets(1 << 60, 1023))] {
        criterion.bench_function(&format!("fields/cycles/2^60_1023/{name}"), |bencher| {
            bencher.iter(|| {
                assert_eq!(Solver::new().field_cycles(&cosets).expect("within limits").forbidden_class_count(), 0)
            });
        });
    }
    criterion.bench_function("fields/conway/2^32", |bencher| bencher.iter(|| Field::new(1 << 32)));
}

/// The plain check of a Ramsey prime, which `witness` is also timed on.
pub fn verifying(criterion: &mut Criterion) {
    for (p, n) in [(60_232_001, 2000), (1_794_160_001, 10_000)] {
        let (field, ramsey) = (comer_verify::Field::prime(p).expect("p is prime"), Pattern::new(n, true, &[[0, 0, 0]]));
        criterion.bench_function(&format!("cycles/{p}_{n}/verify"), |bencher| {
            bencher.iter(|| assert_eq!(ramsey.check(&field, None, &|_| Ok(())), Ok(())));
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
