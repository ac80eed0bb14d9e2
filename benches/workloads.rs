//! The fixed work whose instructions `benches/regress` counts.
//!
//! With no argument this lists the workloads. With a name it runs that one, and panics if the
//! answer is wrong. Only what runs inside [`measured`] is counted.

#[path = "kernel/searches.rs"]
mod searches;
#[path = "kernel/table.rs"]
mod table;

use std::hint::black_box;

use comer_kernel::internals::probes::{and_popcount, build_arrays};
use comer_kernel::{Algorithm, Backend, Cosets, Field, FieldCosets, Solver};

type Workload = fn(Backend);

const WORKLOADS: &[(&str, Workload)] = &[
    ("and_popcount", intersect),
    ("arrays", arrays),
    ("translate_cycles", |backend| cycles(Algorithm::Translate, backend, &figure1())),
    ("translate_counts", |backend| counts(Algorithm::Translate, backend, 1_000_133, 23)),
    ("witness_ramsey", |backend| cycles(Algorithm::Witness, backend, &[Cosets::new(1_931_921, 380).unwrap()])),
    ("witness_exhaustive", |backend| cycles(Algorithm::Witness, backend, &[Cosets::new(751_181, 460).unwrap()])),
    ("witness_rows", witness_rows),
    ("witness_64_bits", witness_64_bits),
    ("search_ramsey", |backend| search(searches::ramsey(), backend)),
    ("search_anti_ramsey", |backend| search(searches::anti_ramsey(), backend)),
    ("search_threshold", |backend| search(searches::threshold(), backend)),
    ("jacobi_factorials", |backend| counts(Algorithm::Jacobi, backend, 2_000_029, 6)),
    ("jacobi_blocks", jacobi_blocks),
    ("field_cycles", |backend| other_field(backend, 1 << 40, 165, Algorithm::Witness)),
    ("field_table", |backend| other_field(backend, 7_u64.pow(6), 12, Algorithm::Table)),
    ("jacobi_transform", |backend| counts(Algorithm::Jacobi, backend, 1201, 150)),
];

fn main() {
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global();
    one_thread.expect("no pool has been started");
    let backends = Backend::available().into_iter().map(|backend| (backend.name(), backend));
    let each = backends.flat_map(|backend| WORKLOADS.iter().map(move |workload| (backend, workload)));
    // One workload goes through the automatic choice, in case that stops finding the best.
    let mut all = each
        .chain([(("auto", Backend::default()), &WORKLOADS[0])])
        .map(|((label, backend), (name, run))| (format!("{name}/{label}"), move || run(backend)));
    match std::env::args().nth(1) {
        None => all.for_each(|(name, _)| println!("{name}")),
        Some(wanted) => all.find(|(name, _)| *name == wanted).expect("no such workload").1(),
    }
}

/// callgrind counts from entering a function with this name until leaving it.
#[inline(never)]
fn measured<T>(work: impl FnOnce() -> T) -> T {
    black_box(black_box(work)())
}

fn figure1() -> Vec<Cosets> {
    (1..15_000).step_by(23).filter_map(|p| Cosets::new(p, 23).ok()).collect()
}

fn intersect(backend: Backend) {
    // Every third bit against every fifth, which is periodic in 15 words.
    let every = |period: usize| -> Vec<u64> {
        (0..=15 << 10)
            .map(|word| (0..64).filter(|bit| (64 * word + bit) % period == 0).map(|bit| 1 << bit).sum())
            .collect()
    };
    let (fixed, moving) = (every(3), every(5));
    assert_eq!(measured(|| and_popcount(backend, &fixed[..15 << 10], &moving, black_box(7))), 64 << 10);
}

fn arrays(backend: Backend) {
    let cosets = Cosets::new(1_000_133, 23).unwrap();
    assert_eq!(measured(|| build_arrays(backend, &cosets)), cosets.k() / 2);
}

fn cycles(algorithm: Algorithm, backend: Backend, work: &[Cosets]) {
    let solver = Solver::new().algorithm(algorithm).backend(backend);
    for cosets in work {
        let (n, cycles, table) = (cosets.n(), measured(|| solver.cycles(cosets)).unwrap(), table::counts(cosets));
        assert!((0..n * n).all(|cell| cycles.is_mandatory([0, cell / n, cell % n]) == (table[cell] > 0)));
    }
}

/// The least index at which marking goes by rows is near this one.
fn witness_rows(backend: Backend) {
    let (cosets, solver) = (Cosets::new(1_794_160_001, 10_000).unwrap(), Solver::new().backend(backend));
    assert_eq!(measured(|| solver.cycles(&cosets)).unwrap().forbidden_class_count(), 1);
}

fn witness_64_bits(backend: Backend) {
    let (cosets, solver) = (Cosets::new((1 << 61) - 1, 150).unwrap(), Solver::new().backend(backend));
    assert_eq!(measured(|| solver.cycles(&cosets)).unwrap().forbidden_class_count(), 0);
}

fn jacobi_blocks(backend: Backend) {
    let (cosets, solver) = (Cosets::new(1_000_000_009, 2).unwrap(), Solver::new().backend(backend));
    assert_eq!(measured(|| solver.counts(&cosets)).unwrap().get(0, 0), (cosets.p() - 5) / 4);
}

/// Both fields are past the bound n⁴ + 5.
fn other_field(backend: Backend, q: u64, n: u64, algorithm: Algorithm) {
    let (cosets, solver) =
        (FieldCosets::new(Field::new(q).unwrap(), n).unwrap(), Solver::new().algorithm(algorithm).backend(backend));
    assert_eq!(measured(|| solver.field_cycles(&cosets)).unwrap().forbidden_class_count(), 0);
}

fn search(search: searches::Search, backend: Backend) {
    measured(|| search.run(backend));
}

fn counts(algorithm: Algorithm, backend: Backend, p: u64, n: u64) {
    let (cosets, solver) = (Cosets::new(p, n).unwrap(), Solver::new().algorithm(algorithm).backend(backend));
    let counts = measured(|| solver.counts(&cosets)).unwrap();
    assert!((0..cosets.n()).flat_map(|i| counts.row(i)).eq(table::counts(&cosets)));
}
