//! Explicit sums x + y + z = 0 of small integers, which witness nearly every mandatory class at the
//! cost of one look-up each. Nothing is ever called forbidden for want of such a sum.
//!
//! x and y are among 1, −3, 5, −7, …, so that z is never 0. With r for the reach, the number 4(u − r) + 1
//! is stored as u. Then x and y, stored as u and v, give z = −4(u + v − 2r) − 2.

use std::ops::Range;

use crate::Cosets;

/// Each coset offers this many of its members, where it has them.
const MEMBERS: usize = 6;

/// Stands for a member that was not found. Any sum with it is past the end of the table.
const ABSENT: u32 = 1 << 30;

pub struct SmallNumbers {
    n: usize,
    /// At u + v, the coset of z.
    coset_of_z: Vec<u16>,
    /// `members[m][t]` is in X_t.
    members: [Vec<u32>; MEMBERS],
}

impl SmallNumbers {
    /// `coset_of_prime` is asked only about primes below p.
    pub fn new(cosets: &Cosets, coset_of_prime: impl Fn(u64) -> usize) -> Self {
        let (n, s) = (cosets.n, cosets.coset_of_minus_one());
        // This keeps x, y and z below p in size.
        let reach = ((MEMBERS * n) as u64).min(cosets.field.minus_one() / 8) as i64;
        let table = cosets_up_to(4 * reach as usize, n, coset_of_prime);
        let coset_of = |x: i64| (usize::from(table[x.unsigned_abs() as usize]) + if x < 0 { s } else { 0 }) % n;

        let mut members = [(); MEMBERS].map(|()| vec![ABSENT; n]);
        for u in (0..reach).flat_map(|distance| [reach + distance, reach - 1 - distance]) {
            let t = coset_of(4 * (u - reach) + 1);
            if let Some(with_room) = members.iter_mut().find(|members| members[t] == ABSENT) {
                with_room[t] = u as u32;
            }
        }
        let coset_of_z = (0..4 * reach).map(|sum| ((coset_of(-2) + coset_of(2 * (sum - 2 * reach) + 1)) % n) as u16);
        Self { n, coset_of_z: coset_of_z.collect(), members }
    }

    /// Those j in `wanted` for which no sum is found in the class {0, d, j}.
    pub fn unwitnessed(&self, d: usize, mut wanted: Range<usize>) -> impl Iterator<Item = usize> {
        let n = self.n;
        // The places j and j + n both stand for j, which spares a division. The last stands for nothing.
        let mut seen = vec![false; 2 * n + 1];
        for (a, b) in (0..MEMBERS).flat_map(|a| (0..=a).flat_map(move |b| [(a, b), (b, a)]).take(2 * a + 1)) {
            let (xs, ys) = (&self.members[a], &self.members[b]);
            self.add_up(0, xs, &ys[d..], &mut seen);
            self.add_up(n - d, &xs[n - d..], ys, &mut seen);
            wanted.start = wanted.clone().find(|&j| !seen[j] && !seen[j + n]).unwrap_or(wanted.end);
            if wanted.is_empty() {
                break;
            }
        }
        wanted.filter(move |&j| !seen[j] && !seen[j + n])
    }

    /// From t = `first_t` on, x is in X_t and y in X_(t+d). So their z witnesses {0, d, ind z − t}.
    fn add_up(&self, first_t: usize, xs: &[u32], ys: &[u32], seen: &mut [bool]) {
        let (coset_of_z, n) = (&self.coset_of_z[..], self.n);
        let place = |t, sum: u32| coset_of_z.get(sum as usize).map_or(2 * n, |&coset| usize::from(coset) + n - t);
        // Several look-ups before their writes run twice as fast as one at a time.
        let batches = xs.as_chunks::<8>().0.iter().zip(ys.as_chunks::<8>().0);
        for (t, (xs, ys)) in (first_t..).step_by(8).zip(batches) {
            let places: [usize; 8] = std::array::from_fn(|i| place(t + i, xs[i] + ys[i]));
            places.into_iter().for_each(|place| seen[place] = true);
        }
    }
}

/// The coset of each number from 1 to `last`. That of a product is the sum of its factors' cosets.
fn cosets_up_to(last: usize, n: usize, coset_of_prime: impl Fn(u64) -> usize) -> Vec<u16> {
    let (mut table, mut a_factor) = (vec![0; last + 1], vec![0; last + 1]);
    for x in 2..=last {
        table[x] = match a_factor[x] as usize {
            0 => {
                (2 * x..=last).step_by(x).for_each(|multiple| a_factor[multiple] = x as u32);
                coset_of_prime(x as u64) as u16
            }
            factor => ((usize::from(table[factor]) + usize::from(table[x / factor])) % n) as u16,
        };
    }
    table
}
