//! The questions that a search asks of each field before it finds all the cycles.

use super::powers::Powers;
use crate::control::{Cancelled, Progress};
use crate::{Class, FieldCosets};

/// Whether no three members of X₀ add up to 0.
pub fn is_sum_free(cosets: &FieldCosets, progress: Progress) -> Result<bool, Cancelled> {
    let powers = Powers::new(cosets);
    let mut witnesses =
        powers.scan(0, progress).filter(|sum| sum.is_err() || sum.is_ok_and(|[.., third]| third.coset == 0));
    Ok(witnesses.next().transpose()?.is_none())
}

/// `false` proves that the field does not forbid just these classes, under any root.
pub fn row_zero_may_match(cosets: &FieldCosets, forbidden: &[Class], progress: Progress) -> Result<bool, Cancelled> {
    let (n, in_row_zero) = (cosets.n(), || forbidden.iter().filter(|class| class.gaps()[0] == 0));
    // Another root permutes the cosets, but keeps 0 and n/2.
    let barred: Vec<_> = in_row_zero().map(|class| class.third_point()).filter(|j| 2 * j % n == 0).collect();
    let (powers, mut is_met, mut unmet) = (Powers::new(cosets), vec![false; n], n);
    let wanted = in_row_zero().count();
    for sum in powers.scan(0, progress) {
        let [.., third] = sum?;
        unmet -= usize::from(!std::mem::replace(&mut is_met[third.coset], true));
        if unmet < wanted || barred.contains(&third.coset) {
            return Ok(false);
        }
        if unmet == 0 {
            break;
        }
    }
    Ok(unmet == wanted)
}
