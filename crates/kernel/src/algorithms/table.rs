//! The index table: write down the coset of every element, and count neighbours. It serves any finite field.
//!
//! The numbers depend only on multiplying by g and on adding 1, so the elements may have any
//! coordinates. With s the recurring sequence 0, …, 0, 1, … of g's polynomial, gᵗ is given those of
//! s(t) to s(t + m − 1). Each power then costs one new term, and adding 1 changes only the last.

use crate::arithmetic::extension::Ring;
use crate::control::{Cancelled, Progress};
use crate::{FieldCosets, Shape};

/// This many elements take a few milliseconds.
const BATCH: usize = 1 << 16;

pub fn is_within_limits(cosets: &FieldCosets) -> bool {
    cosets.field().q() <= 1 << 32 && cosets.n() <= 4096
}

pub fn bytes(cosets: &FieldCosets) -> usize {
    (if cosets.n() <= 256 { 1 } else { 2 }) * cosets.field().q() as usize + 4 * cosets.n().pow(2) + 16 * BATCH
}

pub fn nanoseconds(cosets: &FieldCosets) -> f64 {
    const SET_UP: f64 = 3000.0;
    const PER_ELEMENT: f64 = 10.0;
    SET_UP + PER_ELEMENT * cosets.field().q() as f64 + cosets.n().pow(2) as f64
}

/// The cyclotomic number of each class, under its key.
pub fn counts(cosets: &FieldCosets, progress: Progress) -> Result<Vec<u64>, Cancelled> {
    let (shape, n, p) = (cosets.shape(), cosets.n(), cosets.field().p() as usize);
    let (filling, counting) = (progress.between(0.0, 0.8), progress.between(0.8, 1.0));
    let cells = match n {
        ..=256 => neighbours(&fill(cosets, |coset| coset as u8, filling)?, p, shape, counting),
        _ => neighbours(&fill(cosets, |coset| coset as u16, filling)?, p, shape, counting),
    }?;
    let mut by_key = vec![0; shape.key_count()];
    for class in shape.classes() {
        by_key[class.key()] = cells[class.gaps()[0] * n + shape.negative(class.third_point())].into();
    }
    Ok(by_key)
}

/// The terms s(t) from some t on.
///
/// In characteristic p, f(x)ᵖ = f(xᵖ). So the recurrence also holds among terms that lie any power of p apart,
/// and that many new terms can be found side by side.
struct Sequence<'a> {
    ring: &'a Ring,
    p: usize,
    degree: usize,
    /// gᵐ, as the places and values of its non-zero coefficients in the powers of g.
    taps: Vec<(usize, u32)>,
    terms: Vec<u32>,
    stride: usize,
}

impl<'a> Sequence<'a> {
    const WIDEST: usize = 512;

    fn new(cosets: &FieldCosets, ring: &'a Ring) -> Self {
        let (p, degree) = (cosets.field().p(), cosets.field().degree() as usize);
        let polynomial = ring.characteristic_polynomial(ring.pack(cosets.root()));
        let taps =
            polynomial[..degree].iter().enumerate().filter(|(_, c)| **c != 0).map(|(lag, c)| (lag, (p - c) as u32));
        let terms = (1..=degree).map(|count| u32::from(count == degree)).collect();
        Self { ring, p: p as usize, degree, taps: taps.collect(), terms, stride: 1 }
    }

    fn extend_to(&mut self, len: usize) {
        let mut sums = [0; Self::WIDEST];
        while self.terms.len() < len + self.degree * self.stride {
            if self.stride * self.p <= Self::WIDEST && self.terms.len() >= self.degree * self.stride * self.p {
                self.stride *= self.p;
            }
            let (sums, earlier) =
                (&mut sums[..self.stride], &self.terms[self.terms.len() - self.degree * self.stride..]);
            for &(lag, factor) in &self.taps {
                sums.iter_mut()
                    .zip(&earlier[lag * self.stride..])
                    .for_each(|(sum, &term)| *sum += u64::from(factor) * u64::from(term));
            }
            self.terms.extend(sums.iter_mut().map(|sum| self.ring.reduce(std::mem::take(sum)) as u32));
        }
    }
}

/// ```text
/// for t from 0 to q − 2:
///     table[place] = t mod n
///     s(t + m) = the combination of s(t), …, s(t + m − 1) that gives gᵐ
///     place = place·p + s(t + m) − s(t)·q
/// ```
///
/// Invariant: the base-p digits of `place` are s(t) to s(t + m − 1).
fn fill<Entry: Copy + Default>(
    cosets: &FieldCosets,
    entry: fn(usize) -> Entry,
    progress: Progress,
) -> Result<Vec<Entry>, Cancelled> {
    let (field, ring, n) = (cosets.field(), cosets.field().ring(), cosets.n());
    let (p, q, m) = (field.p(), field.q(), field.degree() as usize);
    let (mut sequence, len) = (Sequence::new(cosets, &ring), BATCH.min(q as usize - 1));
    let (mut table, mut places) = (vec![Entry::default(); q as usize], vec![0_u32; len]);
    let (mut place, mut coset) = (1_u64, 0);
    for first in (0..q as usize - 1).step_by(len) {
        sequence.extend_to(m + len);
        for ((slot, &oldest), &next) in places.iter_mut().zip(&sequence.terms).zip(&sequence.terms[m..]) {
            *slot = place as u32;
            place = place * p + u64::from(next) - u64::from(oldest) * q;
        }
        sequence.terms.drain(..len);
        // Each write misses the caches. Those made together wait together.
        for &place in &places[..len.min(q as usize - 1 - first)] {
            table[place as usize] = entry(coset);
            coset = if coset + 1 == n { 0 } else { coset + 1 };
        }
        progress.report(first as f64 / q as f64)?;
    }
    Ok(table)
}

/// Row by row, the number of x in Xᵢ with x + 1 in Xⱼ. Adding 1 goes round each run of p places.
fn neighbours<Entry: Copy + Into<usize>>(
    table: &[Entry],
    p: usize,
    shape: Shape,
    progress: Progress,
) -> Result<Vec<u32>, Cancelled> {
    let (n, mut cells) = (shape.n(), vec![0; shape.n().pow(2)]);
    let mut run_start = 0;
    for first in (1..table.len()).step_by(BATCH) {
        for x in first..table.len().min(first + BATCH) {
            let is_last = x + 1 == run_start + p;
            let next = if is_last { run_start } else { x + 1 };
            run_start += if is_last { p } else { 0 };
            cells[table[x].into() * n + table[next].into()] += u32::from(next != 0);
        }
        progress.report(first as f64 / table.len() as f64)?;
    }
    Ok(cells)
}
