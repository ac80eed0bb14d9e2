//! Bad requests, and partitions that are not algebras.

use crate::MAX_ATOMS;

/// Why there is no algebra. All but [`Error::NotAnAlgebra`] are mistakes in the request.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are the values in the message")]
pub enum Error {
    /// The request is sound, and the answer is no.
    #[error("not a relation algebra: {0}")]
    NotAnAlgebra(Flaw),
    /// Names are kept simple so that they are plain text in every output format.
    #[error("{name:?} cannot name an atom; use a letter and then at most 15 letters, digits, _ or ', all ASCII")]
    BadName { name: String },
    /// Two atoms have one name.
    #[error("two atoms are called {name}; the cosets that are not named form the atom a, so rename or join them")]
    NameUsedTwice { name: String },
    /// An atom has no cosets.
    #[error("the atom {name} has no cosets; give it some")]
    EmptyAtom { name: String },
    /// A coset's number is n or more.
    #[error("there is no coset {coset}; the {n} cosets are numbered from 0")]
    CosetOutOfRange { coset: usize, n: usize },
    /// A coset is listed twice.
    #[error("the coset {coset} is named twice, in {first} and in {second}; keep one")]
    CosetNamedTwice { coset: usize, first: String, second: String },
    /// There are more than [`MAX_ATOMS`] atoms.
    #[error("{count} atoms are past the limit of {MAX_ATOMS}; group the cosets into fewer")]
    TooManyAtoms { count: usize },
    /// The partition is of another number of cosets than the cycles.
    #[error("the partition has {partition} cosets but the algebra has {n}; make them agree")]
    OtherIndex { partition: usize, n: usize },
    /// Both the forbidden and the mandatory cycles are too many to go through.
    #[error("at n = {n} this prime has over 2e9 cycles to go through, which is past the limit; choose a smaller n")]
    TooManyCycles { n: usize },
    /// The index is out of range.
    #[error(transparent)]
    Kernel(#[from] comer_kernel::Error),
}

/// What keeps a partition from being a relation algebra.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are the values in the message")]
pub enum Flaw {
    /// The negative of an atom is not an atom.
    #[error("the converse of {atom} is not an atom: it holds X_{held} but not X_{missed}, and both are in {other}")]
    Converse { atom: String, other: String, held: usize, missed: usize },
    /// The sum of two atoms splits a third.
    #[error("{x} + {y} covers X_{held} but misses X_{missed}, and both are in {z}")]
    Sum { x: String, y: String, z: String, held: usize, missed: usize },
}
