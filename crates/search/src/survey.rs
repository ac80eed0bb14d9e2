//! The question of what each field of one index forbids.

use comer_kernel::internals::screen::{MAX_INDEX_FOR_POWERS, Matcher};
use comer_kernel::internals::{field_cycles, is_prime};
use comer_kernel::{Backend, Class, Cosets, Cycle, Field, FieldCosets, Shape, Solver};
use serde::{Deserialize, Serialize};

use crate::{Cancelled, Candidates, Error, FieldName, Found, Keep, Progress, Question, Result, Task};

/// One index, and bounds on p.
#[derive(Clone, Debug, PartialEq)]
pub struct Survey {
    /// The index.
    pub n: u64,
    /// Ignore primes below this.
    pub min_p: Option<u64>,
    /// Ignore primes above this, or else above [`Self::bound`].
    pub max_p: Option<u64>,
    /// Survey every finite field.
    pub prime_powers: bool,
}

/// What one field forbids.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct SurveyRow {
    /// The prime, which is the characteristic if there is a `field`.
    pub p: u64,
    /// The field, if prime powers are surveyed.
    #[serde(flatten)]
    pub field: Option<FieldName>,
    /// The size of each coset.
    pub k: u64,
    /// The least primitive root.
    pub root: u64,
    /// Whether each coset is its own negative.
    pub symmetric: bool,
    /// How many classes are forbidden.
    pub forbidden_classes: usize,
    /// The least cycle of each, sorted.
    pub classes: Vec<Cycle>,
}

impl SurveyRow {
    /// The number of elements.
    pub fn order(&self) -> u64 {
        self.field.map_or(self.p, |field| field.0.q())
    }
}

/// A field's root, and the (i, j) of its forbidden classes.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Finding(u64, Vec<[u16; 2]>);

impl Survey {
    /// A small field forbids about n²/6 classes, and its row holds them all.
    pub const MAX_INDEX: u64 = MAX_INDEX_FOR_POWERS as u64;

    /// No larger field forbids any cycle.
    pub fn bound(&self) -> u64 {
        self.n.saturating_pow(4).saturating_add(5)
    }

    /// The upper bound that is in force.
    pub fn last(&self) -> u64 {
        self.max_p.unwrap_or(self.bound())
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        Shape::new(self.n, true).map_or(0, Shape::class_count)
    }
}

impl Question for Survey {
    type Hit = Finding;
    type Row = SurveyRow;

    fn tasks(&self) -> Result<Vec<Task>> {
        let (n, min, max) = (self.n, self.min_p.unwrap_or(0), self.last());
        if !(1..=Self::MAX_INDEX).contains(&n) {
            return Err(Error::OutOfRange { what: "the index", value: n, greatest: Self::MAX_INDEX });
        }
        if min > max {
            return Err(Error::EmptyBounds { min, max });
        }
        let task = Task::new(n, n, Candidates::of_index(n, self.prime_powers), min..=max, Keep::Every);
        Ok(vec![Task { block_len: Some(((1 << 21) / (n * n)).clamp(1, 2048)), ..task }])
    }

    fn test(&self, _: &Task, backend: Backend) -> impl FnMut(u64, Progress) -> Result<Option<Finding>, Cancelled> {
        let solver = Solver::new().backend(backend).threads(1);
        move |q, progress| {
            let cosets = match self.prime_powers && !is_prime(q) {
                true => Field::new(q).and_then(|field| FieldCosets::new(field, self.n)),
                false => Cosets::new(q, self.n).map(FieldCosets::from),
            };
            // A lack of memory stops the test too, and the run then reports it.
            let cycles = cosets.and_then(|cosets| field_cycles(&solver, &cosets, progress)).map_err(|_| Cancelled)?;
            let mut classes: Vec<_> =
                cycles.forbidden_classes().map(Class::cycle).map(|[_, i, j]| [i as u16, j as u16]).collect();
            classes.sort_unstable();
            Ok(Some(Finding(cycles.cosets().root(), classes)))
        }
    }

    fn bytes(&self, _: &Task) -> usize {
        Shape::new(self.n, true).map_or(0, Matcher::bytes) + 64 * self.class_count()
    }

    fn row(&self, _: &Task, found: Option<Found<Finding>>) -> Option<SurveyRow> {
        let Found { order, hit: Finding(root, classes), .. } = found?;
        let (field, k) =
            (self.prime_powers.then(|| Field::new(order).ok().map(FieldName)).flatten(), (order - 1) / self.n);
        let (p, symmetric) = (field.map_or(order, |field| field.0.p()), order % 2 == 0 || k % 2 == 0);
        let classes: Vec<_> = classes.into_iter().map(|[i, j]| [0, i.into(), j.into()]).collect();
        Some(SurveyRow { p, field, k, root, symmetric, forbidden_classes: classes.len(), classes })
    }
}
