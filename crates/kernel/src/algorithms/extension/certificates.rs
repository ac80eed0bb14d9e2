//! A witness for each mandatory class, for readers to check.

use super::powers::{Powers, Term};
use super::sums::Sums;
use crate::arithmetic::extension::Packed;
use crate::control::{Cancelled, Progress};
use crate::structure::ClassSet;
use crate::{Class, FieldCosets, Witness};

/// They come in the order of their cycles.
pub fn certificates(cosets: &FieldCosets, mandatory: &ClassSet, progress: Progress) -> Result<Vec<Witness>, Cancelled> {
    let (shape, powers) = (cosets.shape(), Powers::new(cosets));
    let (ring, sums) = (&powers.ring, Sums::new(&powers, progress.between(0.0, 0.1))?);
    let inverse = |term: &Term| ring.pow(term.value, cosets.field().q() - 2);
    let (mut seen, mut witnesses) = (ClassSet::new(shape), Vec::with_capacity(mandatory.len()));
    // `inverse_of` is asked about one of the three places.
    let mut take = |seen: &mut ClassSet, terms: [Term; 3], inverse_of: &dyn Fn(usize) -> Packed| {
        let class = shape.class_of_points(terms.map(|term| term.coset));
        if !seen.contains(class) {
            seen.insert(class);
            let [first, second] = class.order_as_cycle(terms.map(|term| term.coset));
            let y = ring.mul(terms[second].value, inverse_of(first));
            witnesses.push(Witness {
                cycle: class.cycle(),
                x: 1,
                y: ring.number(y),
                z: ring.number(ring.add(y, Packed::ONE)),
            });
        }
    };

    let (len, mut inverses) = (sums.moved.len(), Vec::new());
    for (difference, moved) in sums.differences.iter().zip(&sums.moved) {
        inverses.push([inverse(difference), inverse(moved)]);
        progress.between(0.1, 0.2).report(inverses.len() as f64 / len as f64)?;
    }
    let negated = |term: &Term| Term { value: ring.negative(term.value), coset: shape.negative(term.coset) };
    let negatives: Vec<_> = sums.moved.iter().map(negated).collect();
    for v in 0..len {
        for (s, u) in sums.differences_from(v).into_iter().zip(v + 1..) {
            let inverse_of = |place| [inverses[v][1], inverses[s][0], ring.negative(inverses[u][1])][place];
            take(&mut seen, [sums.moved[v], sums.differences[s], negatives[u]], &inverse_of);
        }
        progress.between(0.2, 0.9).part(v, len).report(0.0)?;
    }
    for row in shape.rows() {
        let mut wanted: Vec<Class> = seen.missing(row..row + 1).filter(|&class| mandatory.contains(class)).collect();
        let mut scan = powers.scan(row, progress.between(0.9, 1.0).part(row, shape.rows().len()));
        while !wanted.is_empty()
            && let Some(terms) = scan.next().transpose()?
        {
            take(&mut seen, terms, &|place| inverse(&terms[place]));
            while wanted.pop_if(|class| seen.contains(*class)).is_some() {}
        }
    }
    witnesses.sort_unstable();
    Ok(witnesses)
}
