//! Facts about cyclotomic numbers that hold where the definition is too slow to check.

use comer_kernel::Cosets;

use crate::all_counts;
use crate::oracle::{field, prime_from};

/// The x ≡ 1 (mod `modulus`) with `total` = x² + `weight`·y².
fn represent(total: u64, weight: u64, modulus: i64) -> i64 {
    let rests = (1..).map_while(|y| total.checked_sub(weight * y * y));
    let x = rests.filter(|&rest| rest.isqrt().pow(2) == rest).map(u64::isqrt).next().unwrap() as i64;
    if x % modulus == 1 { x } else { -x }
}

/// Gauss's closed forms for the indices 2, 3 and 4, as (i, j, number).
pub fn gauss(p: u64, n: u64) -> Vec<(usize, usize, u64)> {
    let signed = p as i64;
    let numerators = match n {
        2 => vec![(0, 0, signed - if p % 4 == 1 { 5 } else { 3 })],
        3 => {
            let l = represent(4 * p, 27, 3);
            vec![(0, 0, signed - 8 + l), (1, 2, signed + 1 + l)]
        }
        _ => {
            let s = represent(p, 4, 4);
            vec![(0, 0, if p % 8 == 1 { signed - 11 - 6 * s } else { signed - 7 + 2 * s })]
        }
    };
    numerators.into_iter().map(|(i, j, numerator)| (i, j, numerator as u64 / (n * n))).collect()
}

#[test]
fn gauss_closed_forms() {
    for n in [2, 3, 4] {
        for p in [4, 5, 1000, 1001, 300_000, 300_001].map(|k| prime_from(n, k)) {
            for (label, counts) in all_counts(&Cosets::new(p, n).unwrap()) {
                for (i, j, expected) in gauss(p, n) {
                    assert_eq!(counts.get(i, j), expected, "{label}: p = {p}, n = {n}");
                }
            }
        }
    }
}

#[test]
fn rows_sum_to_k_and_the_table_is_symmetric() {
    for (n, k) in [(23, 43_484), (24, 20_001), (60, 3001)] {
        let cosets = Cosets::new(prime_from(n, k), n).unwrap();
        let (n, k) = (cosets.n(), cosets.k());
        let s = if k % 2 == 0 { 0 } else { n / 2 };
        for (label, counts) in all_counts(&cosets) {
            for i in 0..n {
                assert_eq!(counts.row(i).sum::<u64>(), k - u64::from(i == s), "{label}");
                for j in 0..n {
                    assert_eq!(counts.get(i, j), counts.get(j + s, i + s), "{label}");
                    assert_eq!(counts.get(i, j), counts.get(n - i, n + j - i), "{label}");
                }
            }
        }
    }
}

#[test]
fn another_root_multiplies_the_indices_by_a_unit() {
    for (p, n) in [(113, 7), (71, 10), (3697, 24)] {
        let least = Cosets::new(p, n).unwrap();
        let (_, before) = &all_counts(&least)[0];
        for unit in (2..30).filter(|&unit| field(p).first_primitive([least.power_of_root(unit)]).is_some()) {
            let other = least.with_root(least.power_of_root(unit)).unwrap();
            let (n, unit) = (least.n(), unit as usize);
            for (label, after) in all_counts(&other) {
                assert!((0..n * n).all(|t| after.get(t / n, t) == before.get(t / n * unit, t * unit)), "{label}");
            }
        }
    }
}
