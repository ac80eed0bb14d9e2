//! The factorials (mk)! mod p, in p/4 products.
//!
//! Wilson's theorem gives the upper half from the lower. And N! = 2^⌊N/2⌋ · ⌊N/2⌋! times the odd
//! numbers up to N, so only odd numbers need to be multiplied.

use std::ops::Range;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use crate::arithmetic::integer::{inverse_mod, mul_mod, pow_mod};
use crate::arithmetic::modular::{Arithmetic, Block, ModularJob};
use crate::control::{Cancelled, Progress, Tally, Threads};
use crate::simd::vectors::vectorized;
use crate::{Backend, Cosets};

/// A thread multiplies this many numbers at a go, which takes about a millisecond.
const BATCH: u64 = 1 << 22;

/// (mk)! for m = 0..=n.
pub fn of_multiples_of_k(
    cosets: &Cosets,
    backend: Backend,
    threads: Threads,
    progress: Progress,
) -> Result<Vec<u64>, Cancelled> {
    let (p, n, k) = (cosets.p(), cosets.n() as u64, cosets.k());
    let halvings = |top: u64| std::iter::successors(Some(top), |&x| (x > 0).then_some(x / 2));
    // There are ⌈N/2⌉ odd numbers up to N.
    let mut stops: Vec<_> = (0..=n / 2).flat_map(|m| halvings(m * k)).map(|top| top.div_ceil(2)).collect();
    stops.sort_unstable();
    stops.dedup();

    let tally = Tally::new(stops[stops.len() - 1], progress);
    let parts: Vec<_> = stops.windows(2).map(|_| AtomicU64::new(1)).collect();
    let batches = stops.windows(2).zip(&parts).flat_map(|(pair, part)| {
        (pair[0]..pair[1]).step_by(BATCH as usize).map(move |first| (first..pair[1].min(first + BATCH), part))
    });
    threads.for_each(
        batches,
        0,
        || (),
        |(), (places, part)| {
            let product = backend.on_residues(p, OddProduct { p, places: places.clone() });
            part.update(Relaxed, Relaxed, |part| mul_mod(part, product, p));
            tally.add(places.end - places.start)
        },
    )?;
    let mut odd_products = vec![1];
    for part in parts {
        odd_products.push(mul_mod(odd_products[odd_products.len() - 1], part.into_inner(), p));
    }

    let factorial = |top: u64| {
        let odd = halvings(top).map(|x| odd_products[stops.partition_point(|&stop| stop < x.div_ceil(2))]);
        odd.fold(pow_mod(2, top - u64::from(top.count_ones()), p), |a, b| mul_mod(a, b, p))
    };
    let mut factorials: Vec<_> = (0..=n / 2).map(|m| factorial(m * k)).collect();
    for m in (0..n - n / 2).rev() {
        // j!·(p − 1 − j)! ≡ (−1)^(j + 1).
        let inverse = inverse_mod(factorials[m as usize], p);
        factorials.push(if m * k % 2 == 1 { inverse } else { p - inverse });
    }
    Ok(factorials)
}

/// The product of the numbers 2t + 1 for t in `places`, all of which are below p.
///
/// ```text
/// for each block of those numbers, from the top down:
///     products[lane] *= top − 2·lane, in every lane
/// ```
///
/// Invariant: the lanes multiply to the product of all the numbers above `top`.
struct OddProduct {
    p: u64,
    places: Range<u64>,
}

impl ModularJob for OddProduct {
    type Output = u64;

    fn run<A: Arithmetic>(self, mod_p: A) -> u64 {
        let Self { p, places } = self;
        let len = Block::<A>::LEN as u64;
        let blocks = (places.end - places.start) / len;
        let rest = (places.start..places.end - blocks * len).fold(1, |product, t| mul_mod(product, 2 * t + 1, p));
        if blocks == 0 {
            return rest;
        }
        let products = vectorized!(mod_p, {
            // Each block is its top number less fixed offsets, which spares registers for the products.
            let offsets = Block::encode(mod_p, (0..len).map(|lane| 2 * lane)).reduce(mod_p);
            let (mut top, step) = (mod_p.constant(2 * places.end - 1), mod_p.constant(2 * len % p));
            let mut products = Block::splat(mod_p.constant(1));
            for _ in 0..blocks {
                products = products.mul(mod_p, &Block::splat(top).sub(mod_p, &offsets));
                top = mod_p.reduce(mod_p.sub(top, step));
            }
            products.decode(mod_p)
        });
        products.words().iter().fold(rest, |a, &b| mul_mod(a, b, p))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A whole run near the limit would take a day, so its inner loop is tested alone.
    #[test]
    fn products_are_exact_to_fifty_bits() {
        for p in [(1 << 26) - 5, (1 << 26) + 15, (1 << 31) - 1, (1 << 31) + 11, (1 << 32) + 15, (1 << 50) - 27] {
            for places in [0..1, 0..333, p / 4 - 1000..p / 4, p / 2 - 160..p / 2] {
                let expected = places.clone().fold(1, |product, t| product * u128::from(2 * t + 1) % u128::from(p));
                for backend in Backend::variants() {
                    assert_eq!(u128::from(backend.on_residues(p, OddProduct { p, places: places.clone() })), expected);
                }
            }
        }
    }
}
