//! From what the rounds decide to the answer.

use std::collections::BTreeSet;

use comer_algebra::{Algebra, Partition};
use comer_kernel::{Cycles, Field, FieldCosets, Solver};

use crate::Represent;
use crate::field::Decision;

/// One field has been decided.
pub struct Event {
    pub(crate) order: u64,
    pub(crate) decision: Decision,
}

/// A grouping that has been checked from the definition.
pub struct Representation {
    /// The number of points.
    pub order: u64,
    /// The cycles of the cosets.
    pub cycles: Cycles<FieldCosets>,
    /// Their grouping, with the atoms in the order that they were asked for.
    pub algebra: Algebra,
}

/// A grouping that the search or a journal gave, and that the check refuses.
#[derive(Debug, thiserror::Error)]
#[error(
    "the grouping for the field of order {order} fails its check ({reason}); if no journal was edited, please report this bug"
)]
pub struct Refuted {
    order: u64,
    reason: String,
}

/// What is known so far.
pub struct Answer<'a> {
    question: &'a Represent,
    decided: BTreeSet<u64>,
    latest: Option<Representation>,
    least_found: Option<u64>,
}

impl<'a> Answer<'a> {
    /// Before any event.
    pub fn new(question: &'a Represent) -> Self {
        Self { question, decided: BTreeSet::new(), latest: None, least_found: None }
    }

    /// Takes the next event. If that is a representation, it is checked, kept as the latest and returned.
    pub fn add(&mut self, Event { order, decision }: Event) -> Result<Option<&Representation>, Refuted> {
        self.decided.insert(order);
        let Decision::Found(colouring) = decision else { return Ok(None) };
        let found = self.checked(order, &colouring).map_err(|reason| Refuted { order, reason: reason.to_string() })?;
        self.least_found = Some(self.least_found.map_or(order, |least| least.min(order)));
        Ok(Some(self.latest.insert(found)))
    }

    /// The latest representation. Unless all were asked for, each is smaller than the one before.
    pub fn latest(&self) -> Option<&Representation> {
        self.latest.as_ref()
    }

    /// The orders up to `last` that have neither a representation nor a proof that there is none.
    pub fn undecided(&self, last: u64) -> impl Iterator<Item = u64> {
        self.question.orders(last).filter(|order| !self.decided.contains(order))
    }

    /// Whether every smaller field has been proved to have no representation.
    pub fn is_least(&self, found: &Representation) -> bool {
        self.question.min_p.is_none_or(|min| min <= 2)
            && self.least_found == Some(found.order)
            && self.undecided(found.order).next().is_none()
    }

    fn checked(&self, order: u64, colouring: &[usize]) -> Result<Representation, Box<dyn std::error::Error>> {
        let (wanted, n) = (&self.question.algebra, colouring.len());
        let cosets = FieldCosets::new(Field::new(order)?, n as u64)?;
        let field = comer_verify::Field::new(order, Some(&cosets.field().modulus()))?;
        comer_verify::Cosets::new(&field, n, Some(cosets.root()))?.check_grouping(
            colouring,
            wanted.converses(),
            |cycle| wanted.allows(cycle),
        )?;
        let atoms = wanted
            .names()
            .iter()
            .enumerate()
            .map(|(atom, name)| (name, (0..n).filter(move |&coset| colouring[coset] == atom)));
        let cycles = Solver::new().threads(1).field_cycles(&cosets)?;
        Ok(Representation { order, algebra: Algebra::new(&cycles, Partition::new(n, atoms)?)?, cycles })
    }
}
