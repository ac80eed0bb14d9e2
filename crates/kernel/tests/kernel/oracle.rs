//! Right answers straight from the definitions, sharing no code with the kernel.

use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(113), failure_persistence: None, ..Config::default() }
}

pub fn is_prime(p: u64) -> bool {
    p > 1 && (2..=p.isqrt()).all(|d| !p.is_multiple_of(d))
}

/// The least prime nk + 1 with k = `first_k`, `first_k` + 2, …, so that k keeps its parity if it can.
pub fn prime_from(n: u64, first_k: u64) -> u64 {
    (first_k..).step_by(2 - n as usize % 2).map(|k| n * k + 1).find(|&p| is_prime(p)).unwrap()
}

pub fn is_primitive_root(g: u64, p: u64) -> bool {
    std::iter::successors(Some(g), |x| Some(x * g % p)).position(|x| x == 1) == Some(p as usize - 2)
}

/// The coset of every non-zero residue.
pub fn coset_table(p: u64, n: usize, g: u64) -> Vec<u16> {
    let mut coset = vec![u16::MAX; p as usize];
    let mut x = 1;
    for exponent in 0..p as usize - 1 {
        coset[x as usize] = (exponent % n) as u16;
        x = x * g % p;
    }
    coset
}

/// `counts[i][j]` is the number of x in Xᵢ with x + 1 in Xⱼ.
pub fn counts(p: u64, n: usize, g: u64) -> Vec<Vec<u64>> {
    let mut counts = vec![vec![0; n]; n];
    for pair in coset_table(p, n, g)[1..].windows(2) {
        counts[usize::from(pair[0])][usize::from(pair[1])] += 1;
    }
    counts
}
