//! Which coset is in which atom.

use comer_kernel::Shape;

use crate::Error;

/// The most diversity atoms that an algebra may have. Its table has this many cubed entries.
pub const MAX_ATOMS: usize = 256;

/// The cosets, split into named atoms. Atoms are numbered from 0, and the identity is not one of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    names: Vec<String>,
    cosets: Vec<Vec<usize>>,
    atom_of: Vec<usize>,
}

impl Partition {
    /// The given atoms, after an atom `a` of all the other cosets if there are any.
    pub fn new<Name: Into<String>, Cosets: IntoIterator<Item = usize>>(
        n: usize,
        atoms: impl IntoIterator<Item = (Name, Cosets)>,
    ) -> Result<Self, Error> {
        Shape::new(n as u64, true)?;
        let (mut names, mut owners) = (Vec::<String>::new(), vec![None::<usize>; n]);
        for (atom, (name, cosets)) in atoms.into_iter().enumerate() {
            names.push(checked(name.into())?);
            let mut cosets = cosets.into_iter().peekable();
            cosets.peek().ok_or_else(|| Error::EmptyAtom { name: names[atom].clone() })?;
            for coset in cosets {
                if let Some(first) = owners.get_mut(coset).ok_or(Error::CosetOutOfRange { coset, n })?.replace(atom) {
                    return Err(Error::CosetNamedTwice {
                        coset,
                        first: names[first].clone(),
                        second: names[atom].clone(),
                    });
                }
            }
        }
        let has_rest = owners.contains(&None);
        if has_rest {
            names.insert(0, "a".to_owned());
        }
        if names.len() > MAX_ATOMS {
            return Err(Error::TooManyAtoms { count: names.len() });
        }
        if let Some(twice) = (1..names.len()).find(|&atom| names[..atom].contains(&names[atom])) {
            return Err(Error::NameUsedTwice { name: names.swap_remove(twice) });
        }
        let atom_of: Vec<_> = owners.iter().map(|owner| owner.map_or(0, |atom| atom + usize::from(has_rest))).collect();
        let mut cosets = vec![Vec::new(); names.len()];
        atom_of.iter().enumerate().for_each(|(coset, &atom)| cosets[atom].push(coset));
        Ok(Self { names, cosets, atom_of })
    }

    /// Each coset as an atom of its own, called `X0`, `X1` and so on.
    pub fn singletons(n: usize) -> Result<Self, Error> {
        Self::new(n, (0..n).map(|coset| (format!("X{coset}"), [coset])))
    }

    /// Each atom's name: an ASCII letter followed by letters, digits, `_` or `'`.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Each atom's cosets, ascending.
    pub fn cosets(&self) -> &[Vec<usize>] {
        &self.cosets
    }

    /// Each coset's atom.
    pub fn atom_of(&self) -> &[usize] {
        &self.atom_of
    }
}

pub(crate) fn checked(name: String) -> Result<String, Error> {
    let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.len() <= 16
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_'".contains(c));
    if is_plain { Ok(name) } else { Err(Error::BadName { name }) }
}
