//! The method against the definition, and the claims that it must refuse.

use std::collections::BTreeSet;

use comer_verify::{Classes, Cosets, Failure, Field, Pattern, is_prime};

fn go_on(_: f64) -> Result<(), Failure> {
    Ok(())
}

fn cosets(p: u64, n: usize) -> Cosets {
    Cosets::new(&Field::prime(p).unwrap(), n, None).unwrap()
}

/// The forbidden cycles (0, i, j), by the index table.
fn forbidden(cosets: &Cosets) -> Vec<[usize; 3]> {
    let counts = cosets.counts();
    let cells = (0..counts.len()).flat_map(|i| (0..counts.len()).map(move |j| [0, i, j]));
    cells.filter(|&[_, i, j]| counts[i][j] == 0).collect()
}

#[test]
fn the_index_table_gives_the_papers_first_example() {
    assert_eq!(forbidden(&cosets(113, 7)), [[0, 0, 0], [0, 0, 4], [0, 3, 3], [0, 4, 0]]);
}

#[test]
fn sums_and_scans_agree_with_the_index_table() {
    let small =
        (2..400).filter(|&p| is_prime(p)).flat_map(|p| (1..p).filter(move |n| (p - 1) % n == 0).map(move |n| (p, n)));
    for (p, n) in small.chain([(33_791, 62), (39_301, 75), (70_921, 120), (751_181, 230), (100_003, 42)]) {
        let (cosets, n) = (cosets(p, n as usize), n as usize);
        let (classes, s) = (Classes::new(&cosets), cosets.coset_of_minus_one());
        let found = classes.rows().flat_map(|d| classes.forbidden_in_row(d, &go_on).unwrap());
        let orderings = |[d, j]: [usize; 2]| [[0, d, j], [0, j, d], [d, 0, j], [d, j, 0], [j, 0, d], [j, d, 0]];
        let cycles: BTreeSet<_> =
            found.flat_map(orderings).map(|[a, b, c]| [0, (n + b - a) % n, (n + c + s - a) % n]).collect();
        assert!(cycles.into_iter().eq(forbidden(&cosets)), "p = {p}, n = {n}");
    }
}

/// A near miss has the pattern's row 0, and just one class too many elsewhere.
#[test]
fn near_misses_are_refused() {
    for (symmetric, ns) in [(true, 60..120), (false, 40..140)] {
        let mut near_misses = 0;
        for n in ns.filter(|n| symmetric || n % 2 == 0) {
            let (cycle, first_k) = if symmetric { ([0, 0, 0], 2) } else { ([0, 0, n / 2], 1) };
            let pattern = Pattern::new(n, symmetric, &[cycle]);
            let primes = (first_k..11 * n).step_by(2).skip(3 * n).map(|k| (n * k + 1) as u64).filter(|&p| is_prime(p));
            for p in primes {
                let (field, cycles) = (Field::prime(p).unwrap(), forbidden(&cosets(p, n)));
                let others: Vec<_> = cycles.iter().filter(|&&other| other != cycle).collect();
                let is_match = others.is_empty() && !cycles.is_empty();
                let checked = pattern.check(&field, None, &go_on);
                assert_eq!(checked.is_ok(), is_match, "p = {p}, n = {n}");
                assert_eq!(pattern.check_none(p..=p, &go_on).is_err(), is_match, "p = {p}, n = {n}");
                if others.len() == 6 && cycles.len() == 7 && others.iter().all(|[_, i, _]| *i != 0) {
                    near_misses += 1;
                    assert!(checked.unwrap_err().to_string().starts_with("it also forbids"));
                    assert_eq!(
                        Pattern::new(n, symmetric, &[cycle, *others[0]]).check(
                            &field,
                            Some(cosets(p, n).root()),
                            &go_on
                        ),
                        Ok(())
                    );
                }
            }
        }
        assert!(near_misses >= 10, "only {near_misses} near misses were tried");
    }
}

#[test]
fn primes_of_64_bits_are_checked_without_a_table() {
    let field = Field::prime(u64::MAX - 58).unwrap();
    assert_eq!(Pattern::new(274, true, &[]).check(&field, Some(2), &go_on), Ok(()));
    assert_eq!(Pattern::new(548, false, &[]).check(&field, None, &go_on), Ok(()));
    let refuted = Pattern::new(2000, true, &[[0, 0, 0]]).check(&Field::prime(1_099_511_640_001).unwrap(), None, &go_on);
    assert!(refuted.unwrap_err().to_string().starts_with("it does not forbid (0, 0, 0)"));
}

#[test]
fn a_stopped_check_confirms_nothing() {
    let (ramsey, stop) = (Pattern::new(7, true, &[[0, 0, 0]]), |_| Err(Failure::Stopped));
    assert_eq!(ramsey.check(&Field::prime(491).unwrap(), None, &stop), Err(Failure::Stopped));
    assert_eq!(ramsey.check_none(0..=490, &stop), Err(Failure::Stopped));
}

#[test]
fn a_grouping_with_one_coset_out_of_place_is_refused() {
    // 59_65, which forbids bbb and cbb.
    let allows = |cycle: [usize; 3]| cycle.contains(&0) || cycle.iter().sum::<usize>() > 4;
    let (cosets, right) = (cosets(113, 8), [1, 0, 0, 0, 0, 0, 2, 2]);
    assert_eq!(cosets.check_grouping(&right, &[0, 1, 2], allows), Ok(()));
    for (coset, change) in (0..8).flat_map(|coset| [(coset, 1), (coset, 2)]) {
        let mut moved = right;
        moved[coset] = (moved[coset] + change) % 3;
        assert!(cosets.check_grouping(&moved, &[0, 1, 2], allows).is_err(), "{moved:?}");
    }
    assert!(cosets.check_grouping(&right, &[0, 2, 1], allows).is_err());
}
