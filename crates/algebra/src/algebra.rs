//! From the cycles of cosets to the cycles of atoms.

use comer_kernel::{Cycles, Shape};

use crate::structure::AtomStructure;
use crate::{Error, Flaw, MadduxName, Partition, maddux};

/// The relation algebra whose diversity atoms are those of a [`Partition`].
///
/// A cycle `[x, y, z]` of atoms is mandatory if z ≤ x;y. The identity is below x;y exactly when y
/// is the converse of x.
#[derive(Clone, Debug)]
pub struct Algebra {
    partition: Partition,
    structure: AtomStructure,
}

impl Algebra {
    /// The algebra, or [`Error::NotAnAlgebra`] with the converse or sum that breaks it.
    pub fn new<C>(cycles: &Cycles<C>, partition: Partition) -> Result<Self, Error> {
        let shape = cycles.shape();
        if partition.atom_of().len() != shape.n() {
            return Err(Error::OtherIndex { partition: partition.atom_of().len(), n: shape.n() });
        }
        let mut structure = AtomStructure::new(converses(shape, &partition).map_err(Error::NotAnAlgebra)?);
        let (sums, names) = (Sums::new(cycles, &partition)?, partition.names());
        for (z, cosets) in partition.cosets().iter().enumerate() {
            let first = sums.covering(cosets[0]);
            for &other in &cosets[1..] {
                if let Some(pair) = sums.covering(other).iter().zip(&first).position(|(a, b)| a != b) {
                    let [x, y, z] = [pair / names.len(), pair % names.len(), z].map(|atom| names[atom].clone());
                    let (held, missed) = if first[pair] { (cosets[0], other) } else { (other, cosets[0]) };
                    return Err(Error::NotAnAlgebra(Flaw::Sum { x, y, z, held, missed }));
                }
            }
            for pair in (0..first.len()).filter(|&pair| first[pair]) {
                structure.add([pair / names.len(), pair % names.len(), z]);
            }
        }
        Ok(Self { partition, structure })
    }

    /// The atoms' names and cosets.
    pub fn partition(&self) -> &Partition {
        &self.partition
    }

    /// Each atom's converse.
    pub fn converses(&self) -> &[usize] {
        &self.structure.converse
    }

    /// The diversity atoms below x;y, ascending. There are none unless x and y are atoms.
    pub fn product(&self, x: usize, y: usize) -> impl Iterator<Item = usize> + '_ {
        (0..self.structure.len()).filter(move |&z| x.max(y) < self.structure.len() && self.structure.has([x, y, z]))
    }

    /// All the atoms below x;y, ascending, where `None` stands for the identity and comes first.
    pub fn composition(&self, x: Option<usize>, y: Option<usize>) -> impl Iterator<Item = Option<usize>> + '_ {
        let (first, diversity) = match (x, y) {
            (Some(x), Some(y)) => ((self.converses().get(x) == Some(&y)).then_some(None), Some(self.product(x, y))),
            _ => (Some(x.or(y)), None),
        };
        first.into_iter().chain(diversity.into_iter().flatten().map(Some))
    }

    /// The forbidden diversity cycles, each in only one of its spellings. Those of one atom come first.
    pub fn forbidden(&self) -> Vec<[usize; 3]> {
        self.structure.forbidden()
    }

    /// The atoms that are in no forbidden diversity cycle, ascending.
    pub fn flexible(&self) -> Vec<usize> {
        self.structure.flexible()
    }

    /// Maddux's name, if there are at most three diversity atoms.
    pub fn maddux(&self) -> Option<MadduxName> {
        maddux::name(&self.structure)
    }
}

fn converses(shape: Shape, partition: &Partition) -> Result<Vec<usize>, Flaw> {
    let atom_of_negative = |coset: usize| partition.atom_of()[shape.negative(coset)];
    // Negating twice changes nothing, so it is enough that no atom's negative meets two atoms.
    let converse = |(other, cosets): (usize, &Vec<usize>)| {
        let atom = atom_of_negative(cosets[0]);
        let Some(&missed) = cosets.iter().find(|&&coset| atom_of_negative(coset) != atom) else { return Ok(atom) };
        let [atom, other] = [atom, other].map(|atom| partition.names()[atom].clone());
        Err(Flaw::Converse { atom, other, held: cosets[0], missed })
    };
    partition.cosets().iter().enumerate().map(converse).collect()
}

/// Which sums of two atoms cover a coset.
struct Sums<'a> {
    partition: &'a Partition,
    /// The (i, j) of the forbidden or of the mandatory cycles (0, i, j), whichever are fewer.
    listed: Vec<[usize; 2]>,
    lists_forbidden: bool,
    /// `atom_of` three times over, so that coset numbers need no reducing.
    atoms: Vec<usize>,
}

impl<'a> Sums<'a> {
    fn new<C>(cycles: &Cycles<C>, partition: &'a Partition) -> Result<Self, Error> {
        let (n, forbidden) = (cycles.shape().n(), cycles.forbidden_class_count());
        let mandatory = cycles.shape().class_count() - forbidden;
        if 6 * forbidden.min(mandatory) as u64 * n as u64 > 2_000_000_000 {
            return Err(Error::TooManyCycles { n });
        }
        let lists_forbidden = forbidden <= mandatory;
        let listed = if lists_forbidden { cycles.forbidden() } else { Box::new(cycles.mandatory()) };
        let listed = listed.map(|[_, i, j]| [i, j]).collect();
        Ok(Self { partition, listed, lists_forbidden, atoms: partition.atom_of().repeat(3) })
    }

    /// For each x and each y, whether x + y covers `coset`.
    fn covering(&self, coset: usize) -> Vec<bool> {
        let (cosets, n) = (self.partition.cosets(), self.partition.atom_of().len());
        let mut tallies = vec![0; cosets.len().pow(2)];
        for &[i, j] in &self.listed {
            let first = n + coset - j;
            tallies[self.atoms[first] * cosets.len() + self.atoms[first + i]] += 1;
        }
        let pairs = cosets.iter().flat_map(|x| cosets.iter().map(|y| x.len() * y.len()));
        pairs.zip(tallies).map(|(pairs, tally)| if self.lists_forbidden { tally < pairs } else { tally > 0 }).collect()
    }
}
