//! A witness for each mandatory class, in the order of their cycles, for readers to check.

use std::collections::HashSet;

use super::powers::{Powers, Term};
use super::sums::Sums;
use crate::arithmetic::extension::Packed;
use crate::control::{Cancelled, Progress};
use crate::structure::ClassSet;
use crate::{Class, FieldCosets, Witness};

/// From the sums of a box, as far as they go. They are all held at once.
pub fn certificates(cosets: &FieldCosets, mandatory: &ClassSet, progress: Progress) -> Result<Vec<Witness>, Cancelled> {
    let (shape, powers) = (cosets.shape(), Powers::new(cosets));
    let (ring, sums) = (&powers.ring, Sums::new(&powers, progress.between(0.0, 0.1))?);
    let (len, mut inverses) = (sums.moved.len(), Vec::new());
    for (difference, moved) in sums.differences.iter().zip(&sums.moved) {
        inverses.push([difference, moved].map(|term| inverse(&powers, term)));
        progress.between(0.1, 0.2).report(inverses.len() as f64 / len as f64)?;
    }
    let negated = |term: &Term| Term { value: ring.negative(term.value), coset: shape.negative(term.coset) };
    let negatives: Vec<_> = sums.moved.iter().map(negated).collect();
    let (mut seen, mut witnesses) = (ClassSet::new(shape), Vec::with_capacity(mandatory.len()));
    for v in 0..len {
        for (s, u) in sums.differences_from(v).zip(v + 1..) {
            let terms = [sums.moved[v], sums.differences[s], negatives[u]];
            let class = shape.class_of_points(terms.map(|term| term.coset));
            if !seen.contains(class) {
                seen.insert(class);
                let inverse_of = |place| [inverses[v][1], inverses[s][0], ring.negative(inverses[u][1])][place];
                witnesses.push(divide_through(&powers, class, terms, inverse_of));
            }
        }
        progress.between(0.2, 0.9).part(v, len).report(0.0)?;
    }
    for row in shape.rows() {
        let wanted = seen.missing(row..row + 1).filter(|&class| mandatory.contains(class)).collect();
        witnesses.extend(by_scanning(&powers, row, wanted, progress.between(0.9, 1.0).part(row, shape.rows().len()))?);
    }
    witnesses.sort_unstable();
    Ok(witnesses)
}

/// From scans alone, as they are read, and for a prime field too. An error is the last item.
pub fn certificates_by_rows<F: Fn(f64) -> Result<(), Cancelled> + Sync>(
    cosets: &FieldCosets,
    mandatory: ClassSet,
    observer: F,
) -> impl Iterator<Item = Result<Witness, Cancelled>> + use<F> {
    let (shape, powers, mut is_cancelled) = (cosets.shape(), Powers::new(cosets), false);
    let rows = shape.rows().map_while(move |row| {
        let wanted = shape.row(row).filter(|&class| mandatory.contains(class)).collect();
        let found = (!is_cancelled)
            .then(|| by_scanning(&powers, row, wanted, Progress::new(&observer).part(row, shape.rows().len())))?;
        is_cancelled = found.is_err();
        Some(found.map_or_else(|cancelled| vec![Err(cancelled)], |found| found.into_iter().map(Ok).collect()))
    });
    rows.flatten()
}

/// Witnesses for the mandatory classes `wanted`, which are all in one `row`.
fn by_scanning(
    powers: &Powers,
    row: usize,
    mut wanted: HashSet<Class>,
    progress: Progress,
) -> Result<Vec<Witness>, Cancelled> {
    let (mut scan, mut witnesses) = (powers.scan(row, progress), Vec::new());
    while !wanted.is_empty()
        && let Some(terms) = scan.next().transpose()?
    {
        if let Some(class) = wanted.take(&powers.cosets.shape().class_of_points(terms.map(|term| term.coset))) {
            witnesses.push(divide_through(powers, class, terms, |place| inverse(powers, &terms[place])));
        }
    }
    witnesses.sort_unstable();
    Ok(witnesses)
}

fn inverse(powers: &Powers, term: &Term) -> Packed {
    if term.value == Packed::ONE { term.value } else { powers.ring.pow(term.value, powers.cosets.field().q() - 2) }
}

/// Turns three terms that add up to 0 into 1 + y = z, ordered to suit the class's least cycle.
fn divide_through(powers: &Powers, class: Class, terms: [Term; 3], inverse_of: impl Fn(usize) -> Packed) -> Witness {
    let (ring, [first, second]) = (&powers.ring, class.order_as_cycle(terms.map(|term| term.coset)));
    let y = ring.mul(terms[second].value, inverse_of(first));
    Witness { cycle: class.cycle(), x: 1, y: ring.number(y), z: ring.number(ring.add(y, Packed::ONE)) }
}
