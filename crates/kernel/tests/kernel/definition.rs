//! Every algorithm and back end against the definition.

use std::collections::HashSet;

use comer_kernel::{Class, Cosets, Shape};
use proptest::prelude::*;

use crate::oracle::{self, is_prime, prime_from, seeded};
use crate::{all_counts, all_cycles};

fn small_cases(below: u64) -> impl Iterator<Item = Cosets> {
    (2..below)
        .filter(|&p| is_prime(p))
        .flat_map(|p| (1..p).filter(move |n| (p - 1) % n == 0).map(move |n| Cosets::new(p, n).unwrap()))
}

fn assert_matches_definition(cosets: &Cosets) {
    let n = cosets.n();
    let expected = oracle::plain(cosets).counts();
    let table = || (0..n).flat_map(|i| (0..n).map(move |j| [0, i, j]));
    let (forbidden, mandatory): (Vec<_>, Vec<_>) = table().partition(|&[_, i, j]| expected[i][j] == 0);

    let cycles = all_cycles(cosets);
    assert!(cycles[0].1.forbidden().eq(forbidden), "{cosets:?}");
    assert!(cycles[0].1.mandatory().eq(mandatory), "{cosets:?}");
    for (label, other) in &cycles {
        assert_eq!(other, &cycles[0].1, "{label}");
    }
    let counts = all_counts(cosets);
    assert!((0..n).all(|i| counts[0].1.row(i).eq(expected[i].iter().copied())), "{cosets:?}");
    assert_eq!(counts[0].1.cycles(), cycles[0].1);
    for (label, other) in &counts {
        assert!(other == &counts[0].1, "{label}: {cosets:?}");
    }
}

#[test]
fn every_index_of_every_small_prime() {
    for cosets in small_cases(260) {
        assert_eq!(Some(cosets.root()), oracle::field(cosets.p()).first_primitive(1..));
        assert_matches_definition(&cosets);
    }
}

#[test]
fn any_cycle_is_answered_as_the_sums_say() {
    for cosets in small_cases(45) {
        let (p, n) = (cosets.p() as usize, cosets.n());
        let coset = oracle::plain(&cosets).index_table();
        let pairs = (1..p).flat_map(|x| (1..p).map(move |y| (x, y))).filter(|(x, y)| x + y != p);
        let sums: HashSet<_> = pairs.map(|(x, y)| [x, y, (x + y) % p].map(|z| usize::from(coset[z]))).collect();
        let (_, cycles) = &all_cycles(&cosets)[0];
        for cycle in (0..n * n * n).map(|t| [t / n / n, t / n % n, t % n]) {
            assert_eq!(cycles.is_mandatory(cycle), sums.contains(&cycle), "{cosets:?} {cycle:?}");
            assert_eq!(cycles.is_forbidden(cycle.map(|i| i + n * (usize::MAX / n - 1))), !sums.contains(&cycle));
        }
    }
}

#[test]
fn primes_beside_word_and_vector_boundaries() {
    for boundary in [512, 1024, 2048, 4096, 8192] {
        let below = (0..boundary).rev().filter(|&p| is_prime(p)).take(2);
        for p in below.chain((boundary..).filter(|&p| is_prime(p)).take(2)) {
            for n in (2..70).filter(|n| (p - 1) % n == 0) {
                assert_matches_definition(&Cosets::new(p, n).unwrap());
            }
        }
    }
}

#[test]
fn many_forbidden_classes_are_listed_in_order() {
    assert_matches_definition(&Cosets::new(1021, 510).unwrap());
}

#[test]
fn classes_partition_the_cycles() {
    for shape in (1..40).flat_map(|n| [true, false].map(|symmetric| Shape::new(n, symmetric))).flatten() {
        let n = shape.n();
        let mut cycles: Vec<_> = shape.classes().flat_map(Class::cycles).collect();
        cycles.sort_unstable();
        assert!(cycles.into_iter().eq((0..n * n).map(|t| [0, t / n, t % n])), "{shape:?}");
        assert_eq!(shape.classes().count(), shape.class_count());
        for class in shape.classes() {
            assert!(class.cycles().into_iter().all(|cycle| shape.class_of(cycle) == class));
            assert_eq!(class.cycle(), class.cycles()[0]);
            assert_eq!(class.gaps().iter().sum::<usize>(), n);
        }
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn random_primes_and_roots(n in 1_u64..130, k in 1_u64..400, first_root in 2_u64..1000) {
        let p = prime_from(n, k);
        let root = oracle::field(p).first_primitive((first_root..).map(|g| g % p)).unwrap();
        assert_matches_definition(&Cosets::new(p, n).unwrap().with_root(root).unwrap());
    }
}
