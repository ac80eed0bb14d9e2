//! That a grouping of cosets represents a given relation algebra, from the definition.

use crate::failure::wrong;
use crate::{Cosets, Failure};

impl Cosets {
    /// Checks that the sum of the atoms x and y holds all of z if `allows([x, y, z])`, and none of it otherwise;
    /// that the negative of each atom is its converse; and that no atom is empty.
    pub fn check_grouping(
        &self,
        atom_of: &[usize],
        converses: &[usize],
        allows: impl Fn([usize; 3]) -> bool,
    ) -> Result<(), Failure> {
        let (n, atoms, s) = (self.n, converses.len(), self.coset_of_minus_one());
        if atom_of.len() != n
            || atom_of.iter().any(|&atom| atom >= atoms)
            || (0..atoms).any(|atom| !atom_of.contains(&atom))
        {
            return wrong("the atoms do not partition the cosets".into());
        }
        if let Some(i) = (0..n).find(|&i| atom_of[(i + s) % n] != converses[atom_of[i]]) {
            return wrong(format!("the negative of X_{i} is not in the converse of its atom"));
        }
        let counts = self.counts();
        let cells: Vec<_> =
            (0..n).flat_map(|i| (0..n).map(move |j| (i, j))).filter(|&(i, j)| counts[i][j] > 0).collect();
        for c in 0..n {
            // An element of X_c is u + v = u(1 + v/u). With v/u in Xᵢ and 1 + v/u in Xⱼ, u is in X_(c−j).
            let mut is_met = vec![vec![false; atoms]; atoms];
            for (i, j) in &cells {
                is_met[atom_of[(n + c - j) % n]][atom_of[(n + c - j + i) % n]] = true;
            }
            let mut pairs = (0..atoms).flat_map(|x| (0..atoms).map(move |y| (x, y)));
            if let Some((x, y)) = pairs.find(|&(x, y)| is_met[x][y] != allows([x, y, atom_of[c]])) {
                return wrong(format!(
                    "the sum of the atoms {x} and {y} {} X_{c}",
                    if is_met[x][y] { "holds" } else { "misses" }
                ));
            }
        }
        Ok(())
    }
}
