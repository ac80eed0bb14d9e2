//! `witness` for GF(pᵐ) with m > 1, where small integers span only the prime field.
//!
//! Take a box S of elements with small digits, and move it to an arbitrary θ. Any two elements of θ + S
//! differ by one of S, so 2·|S| powers give |S|²/2 sums, whose classes are as good as random. Each class
//! that they miss is settled by a scan of a whole coset, which alone proves one forbidden.

mod certificates;
mod powers;
mod screen;
mod sums;

use crate::FieldCosets;
use crate::control::{Cancelled, Progress};
use crate::structure::ClassSet;
pub(crate) use certificates::{certificates, certificates_by_rows};
use powers::Powers;
pub(crate) use screen::{is_sum_free, row_zero_may_match};
use sums::Sums;

pub const MAX_INDEX: usize = 4096;

pub fn bytes(cosets: &FieldCosets) -> usize {
    512 * cosets.n()
}

pub fn nanoseconds(cosets: &FieldCosets) -> f64 {
    const PER_SUM: f64 = 2.0;
    let (field, n, k) = (cosets.field(), cosets.n() as f64, cosets.k() as f64);
    let product = if field.p() == 2 { 25.0 } else { 10.0 + 1.5 * f64::from(field.degree().pow(2)) };
    let (power, len) = (1.5 * product * k.log2().max(1.0), Sums::len_for(cosets) as f64);
    // The counts are about Poisson with mean k/n, so this many rows need a long scan.
    let scans = (n * n * (-k / n).exp()).min(n / 3.0 + 1.0);
    power * (2.0 * len + n + scans * k) + PER_SUM * len * len / 2.0
}

/// The mandatory classes, unless more than `most` turn out to be forbidden.
pub(crate) fn solve(cosets: &FieldCosets, most: usize, progress: Progress) -> Result<Option<ClassSet>, Cancelled> {
    let (shape, powers) = (cosets.shape(), Powers::new(cosets));
    let mut mandatory = Sums::new(&powers, progress.between(0.0, 0.5))?.classes(progress.between(0.5, 0.8))?;
    let mut forbidden = 0;
    for row in shape.rows() {
        let (mut wanted, progress) =
            (mandatory.missing(row..row + 1).count(), progress.between(0.8, 1.0).part(row, shape.rows().len()));
        let mut scan = powers.scan(row, progress);
        while wanted > 0
            && let Some(sum) = scan.next()
        {
            let class = shape.class_of_points(sum?.map(|term| term.coset));
            if class.gaps()[0] == row && !mandatory.contains(class) {
                mandatory.insert(class);
                wanted -= 1;
            }
        }
        forbidden += wanted;
        if forbidden > most {
            return Ok(None);
        }
    }
    Ok(Some(mandatory))
}
