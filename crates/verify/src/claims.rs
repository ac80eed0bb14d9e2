//! The claims in a table: that a field matches a pattern, that none in a range does, and thresholds.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::classes::class_of_points;
use crate::failure::wrong;
use crate::integer::{gcd, is_power, is_prime};
use crate::{Class, Classes, Cosets, Failure, Field, Watch};

/// Up to this order, a match is also checked against the index table.
const LAST_ORDER_FOR_TABLE: u64 = 1 << 16;

/// An index, a symmetry, and the classes that are to be the only forbidden ones.
pub struct Pattern {
    n: usize,
    /// The coset of −1.
    s: usize,
    forbidden: BTreeSet<Class>,
    /// Whether the other fields that a claim speaks of are all finite fields, or only the prime ones.
    prime_powers: bool,
}

impl Pattern {
    /// The classes of the cycles `forbidden`, at an index `n` above 0.
    pub fn new(n: usize, symmetric: bool, forbidden: &[[usize; 3]]) -> Self {
        let s = if symmetric { 0 } else { n / 2 };
        Self {
            n,
            s,
            forbidden: forbidden.iter().map(|&[a, b, c]| class_of_points(n, [a, b, c + s])).collect(),
            prime_powers: false,
        }
    }

    /// Makes the checks of ranges and thresholds go through every finite field, or through the prime ones only.
    #[must_use]
    pub fn with_prime_powers(self, prime_powers: bool) -> Self {
        Self { prime_powers, ..self }
    }

    fn noun(&self) -> &str {
        if self.prime_powers { "order" } else { "prime" }
    }

    /// No larger field forbids a cycle. docs/algorithms.md has the proof.
    pub fn bound(&self) -> u64 {
        (self.n as u64).pow(4) + 5
    }

    /// Checks that `field` forbids just these classes: under `root`, or else under some root.
    pub fn check(&self, field: &Field, root: Option<u64>, watch: Watch) -> Result<(), Failure> {
        let cosets = self.cosets(field, root)?;
        if field.order() > self.bound() && !self.forbidden.is_empty() {
            return wrong(format!("no {} above {} forbids a cycle", self.noun(), self.bound()));
        }
        // x and 1/x put 1 + x in the same coset, for x in X₀.
        if cosets.k.div_ceil(2) + (self.forbidden.len() as u64) < self.n as u64 {
            return wrong(format!("k = {} is too small for X_0 + X_0 to meet enough cosets", cosets.k));
        }
        // Another root multiplies the cosets' numbers by a unit mod n, which keeps row 0 apart from the rest.
        let (classes, mut found) = (Classes::new(&cosets), BTreeSet::new());
        for d in classes.rows() {
            found.extend(classes.forbidden_in_row(d, watch)?);
            if found.len() > self.forbidden.len() || d == 0 && found.len() != self.missing_in_row_zero() {
                return self.name_a_difference(&cosets, &found, d);
            }
        }
        if field.order() <= LAST_ORDER_FOR_TABLE && found != self.forbidden_by_table(&cosets) {
            return wrong("the sums and the index table disagree; please report this bug".into());
        }
        let mut units = (1..=if root.is_some() { 1 } else { self.n }).filter(|&u| gcd(u as u64, self.n as u64) == 1);
        let suits =
            |u| self.forbidden.iter().all(|&[d, j]| found.contains(&class_of_points(self.n, [0, u * d, u * j])));
        if found.len() == self.forbidden.len() && units.any(suits) {
            return Ok(());
        }
        self.name_a_difference(&cosets, &found, self.n)
    }

    /// Checks that no field among `orders` matches.
    pub fn check_none(&self, orders: RangeInclusive<u64>, watch: Watch) -> Result<(), Failure> {
        for cosets in self.candidates(orders) {
            watch(0.0)?;
            match self.row_zero_may_match(&cosets).then(|| self.check(&cosets.field, None, &|_| watch(0.0))) {
                Some(Ok(())) => {
                    return wrong(format!("the least {} that works is {}", self.noun(), cosets.field.order()));
                }
                Some(Err(Failure::Stopped)) => return Err(Failure::Stopped),
                Some(Err(Failure::Wrong(_))) | None => (),
            }
        }
        Ok(())
    }

    /// Checks that `field` allows (0, 0, 0), and that the candidate before it, if any, forbids it.
    pub fn check_threshold(&self, field: &Field, root: Option<u64>, watch: Watch) -> Result<(), Failure> {
        let order = self.cosets(field, root)?.field.order();
        self.check_none_sum_free(order..=order, watch)?;
        match self.candidates(0..=order - 1).next_back() {
            Some(before) if !is_sum_free(&before) => {
                wrong(format!("the {} before it, {}, does not forbid (0, 0, 0)", self.noun(), before.field.order()))
            }
            _ => Ok(()),
        }
    }

    /// Checks that no field among `orders` forbids (0, 0, 0).
    pub fn check_none_sum_free(&self, orders: RangeInclusive<u64>, watch: Watch) -> Result<(), Failure> {
        for cosets in self.candidates(orders) {
            watch(0.0)?;
            if is_sum_free(&cosets) {
                return wrong(format!("{} forbids (0, 0, 0), so the threshold is above it", cosets.field.order()));
            }
        }
        Ok(())
    }

    fn cosets(&self, field: &Field, root: Option<u64>) -> Result<Cosets, Failure> {
        let cosets = Cosets::new(field, self.n, root)?;
        if cosets.coset_of_minus_one() != self.s {
            return wrong(format!(
                "k = {}, but the pattern needs k {}",
                cosets.k,
                if self.s == 0 { "even" } else { "odd" }
            ));
        }
        Ok(cosets)
    }

    /// The fields of this index and symmetry whose orders are among `orders`.
    fn candidates(&self, orders: RangeInclusive<u64>) -> impl DoubleEndedIterator<Item = Cosets> {
        let n = self.n as u64;
        let ks = orders.start().saturating_sub(1).div_ceil(n)..=orders.end().saturating_sub(1) / n;
        let is_wanted = |&q: &u64| is_prime(q) || self.prime_powers && is_power(q);
        ks.map(move |k| n * k + 1).filter(is_wanted).filter_map(|q| self.cosets(&Field::new(q, None).ok()?, None).ok())
    }

    fn missing_in_row_zero(&self) -> usize {
        self.forbidden.range(..[1, 0]).count()
    }

    /// A quick look at X₀ + X₀, which refutes most fields. `false` proves that there is no match.
    fn row_zero_may_match(&self, cosets: &Cosets) -> bool {
        let (field, half) = (&cosets.field, cosets.k / 2 + 1);
        // Whatever the root, 1 + x in X_s witnesses {0, 0, 0}, and 1 + x in X₀ witnesses {0, 0, s}.
        let barred = [(0, field.pow(field.minus_one(), cosets.k)), (self.s, 1)];
        let barred = barred.map(|(j, power)| self.forbidden.contains(&[0, j]).then_some(power));
        // The second half of the scan is the inverses of the first.
        let steps = half.min(32 * self.n as u64);
        let powers = cosets.scan(0).take(steps as usize).filter(|&power| power != 0);
        let Some(mut powers) = powers.map(|x| (!barred.contains(&Some(x))).then_some(x)).collect::<Option<Vec<_>>>()
        else {
            return false;
        };
        powers.sort_unstable();
        powers.dedup();
        steps < half || self.n - powers.len() == self.missing_in_row_zero()
    }

    fn forbidden_by_table(&self, cosets: &Cosets) -> BTreeSet<Class> {
        let (n, counts) = (self.n, cosets.counts());
        let cells = (0..n).flat_map(|i| (0..n).map(move |j| (i, j)));
        cells.filter(|&(i, j)| counts[i][j] == 0).map(|(i, j)| class_of_points(n, [0, i, j + self.s])).collect()
    }

    /// `found` is whole up to `last_row`, and differs from the pattern there.
    fn name_a_difference(&self, cosets: &Cosets, found: &BTreeSet<Class>, last_row: usize) -> Result<(), Failure> {
        let extra = found.difference(&self.forbidden).map(|class| ("also forbids", class));
        let lacking = self.forbidden.difference(found).filter(|[d, _]| *d <= last_row);
        let (verb, [d, j]) = extra.chain(lacking.map(|class| ("does not forbid", class))).next().expect("they differ");
        wrong(format!("it {verb} (0, {d}, {}), with the root {}", (j + self.s) % self.n, cosets.root))
    }
}

/// Whether X₀ + X₀ misses X₀.
fn is_sum_free(cosets: &Cosets) -> bool {
    (0..cosets.k).zip(cosets.scan(0)).all(|(_, power)| power != 1)
}
