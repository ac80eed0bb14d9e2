//! The factorials (mk)! mod p.
//!
//! Wilson's theorem gives the upper half from the lower. And N! = 2^⌊N/2⌋ · ⌊N/2⌋! times the odd
//! numbers up to N, so only the p/4 odd numbers below p/2 need to be multiplied. For large p, most of
//! them are taken in whole [`Blocks`], and only the pieces at each stop are multiplied out.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::blocks::Blocks;
use super::cost;
use super::product::OddProduct;
use crate::arithmetic::integer::{inverse_mod, mul_mod, pow_mod};
use crate::control::{Cancelled, Progress, Tally, Threads};
use crate::{Backend, Cosets};

/// A thread multiplies this many numbers at a go, which takes about a millisecond.
const BATCH: u64 = 1 << 22;

/// (mk)! for m = 0..=n, with blocks of this length if one is given.
pub fn of_multiples_of_k(
    cosets: &Cosets,
    block_len: Option<u64>,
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

    // Between each two stops: the whole blocks, and the pieces on either side of them.
    let split = |pair: &[u64]| match block_len.map(|len| (len, pair[0].div_ceil(len)..pair[1] / len)) {
        Some((len, blocks)) if !blocks.is_empty() => ([pair[0]..blocks.start * len, blocks.end * len..pair[1]], blocks),
        _ => ([pair[0]..pair[1], 0..0], 0..0),
    };
    let parts: Vec<_> = stops.windows(2).map(|pair| (split(pair), AtomicU64::new(1))).collect();
    let pieces = || parts.iter().flat_map(|((pieces, _), part)| pieces.iter().map(move |piece| (piece, part)));
    let (last, per_block) = (stops[stops.len() - 1], cost::products_per_block(p));
    let shifted = block_len.map_or(0, |len| 3 * len + last / len);
    let tally =
        Tally::new(pieces().map(|(piece, _)| piece.end - piece.start).sum::<u64>() + per_block * shifted, progress);

    if let Some(len) = block_len {
        let take = |first: u64, run: &[u64]| {
            let (end, from) = (first + run.len() as u64, stops[1..].partition_point(|&stop| stop <= first * len));
            for (((_, blocks), part), _) in
                parts[from..].iter().zip(&stops[from..]).take_while(|&(_, &stop)| stop < end * len)
            {
                let own = blocks.start.max(first)..blocks.end.min(end);
                let product = own.fold(1, |product, x| mul_mod(product, run[(x - first) as usize], p));
                part.update(Relaxed, Relaxed, |part| mul_mod(part, product, p));
            }
        };
        Blocks { p, backend, threads, tally: (&tally, per_block) }.for_each_run(len, last / len, &take)?;
    }
    let batches = pieces().flat_map(|(piece, part)| {
        piece.clone().step_by(BATCH as usize).map(move |first| (first..piece.end.min(first + BATCH), part))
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
    for (_, part) in parts {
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

#[cfg(test)]
mod tests {
    use super::*;

    /// With k near a multiple of the length, the stops fall on and beside the ends of blocks.
    #[test]
    fn blocks_give_the_plain_factorials() {
        let sizes = [(1, 1 << 22), (2, 1 << 21), (6, 3 << 19), (23, 1 << 18), (1000, 1 << 13), (4096, 1 << 10)];
        let mut cases = 0;
        for (n, k) in sizes
            .into_iter()
            .flat_map(|(n, k)| (0..40).flat_map(move |step| (0..5).map(move |off| (n, k + 2048 * step + off - 2))))
        {
            let Some(cosets) = Cosets::new(n * k + 1, n).ok().filter(|cosets| cosets.p() < 1 << 25) else { continue };
            let factorials = |len, threads| {
                of_multiples_of_k(&cosets, len, Backend::best(), Threads::AtMost(threads), Progress::UNWATCHED)
            };
            let plain = factorials(None, 1);
            for (len, threads) in [(256, 1), (1024, 2)] {
                assert!(
                    Blocks::can_reach(cosets.p(), len) && factorials(Some(len), threads) == plain,
                    "{cosets:?}, {len}"
                );
            }
            cases += 1;
        }
        assert!(cases > 50);
    }
}
