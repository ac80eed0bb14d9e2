//! Cycles, counts and algebras.

use comer_algebra::{Algebra, Partition};
use comer_formats::Error;
use comer_formats::report::AlgebraReport;
use comer_formats::typed::{self, FieldOptions};
use comer_harness::plot::{HeatMap, svg};
use comer_kernel::{Algorithm, Cycle, FieldCosets, Solver};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::failure::{Outcome, json};
use crate::waiting::{interruptibly, thread_count};

/// What a Python list takes for each cycle, or for each witness.
const BYTES_PER_TUPLE: usize = 200;

/// A field, an index and a root, with the options for working on them.
#[pyclass(frozen, module = "comer._native")]
pub struct Cosets {
    cosets: FieldCosets,
    prime_powers: bool,
    algorithm: Option<Algorithm>,
    threads: Option<u64>,
}

impl Cosets {
    fn solve<T: Send>(&self, py: Python, work: impl FnOnce(Solver) -> Outcome<T> + Send) -> Outcome<T> {
        let solver = Solver::new().algorithm(self.algorithm);
        // This takes under a millisecond, and would often take less than starting a thread.
        if self.cosets.field().q() < 1 << 14
            && self.cosets.n() <= 64
            && self.algorithm.is_none()
            && self.threads.is_none()
        {
            return py.detach(|| work(solver.threads(1)));
        }
        let solver = solver.threads(thread_count(self.threads)?);
        interruptibly(py, |stop| {
            let stop = stop.clone();
            work(solver.cancel_if(move || stop.is_set()))
        })
    }
}

#[pymethods]
impl Cosets {
    #[new]
    #[pyo3(signature = (size, root, prime_powers, modulus, algorithm, threads))]
    fn new(
        py: Python,
        size: (u64, u64),
        root: Option<u64>,
        prime_powers: bool,
        modulus: Option<&str>,
        algorithm: &str,
        threads: Option<u64>,
    ) -> Outcome<Self> {
        let modulus = modulus.map(typed::polynomial).transpose().map_err(Error::Input)?;
        let cosets = py.detach(|| FieldOptions { prime_powers, modulus, root }.cosets(size.0, size.1))?;
        let algorithm = (algorithm != "auto").then(|| algorithm.parse()).transpose()?;
        Ok(Self { cosets, prime_powers, algorithm, threads })
    }

    /// p, the degree, the modulus, n, k, the root and the symmetry.
    fn describe(&self) -> (u64, u32, Vec<u64>, usize, u64, u64, bool) {
        let (cosets, field) = (self.cosets, self.cosets.field());
        (
            field.p(),
            field.degree(),
            field.modulus(),
            cosets.n(),
            cosets.k(),
            cosets.root(),
            cosets.shape().is_symmetric(),
        )
    }

    fn cycles(&self, py: Python) -> Outcome<Cycles> {
        self.solve(py, |solver| Ok(Cycles(solver.field_cycles(&self.cosets)?)))
    }

    /// Row by row, as native 64-bit integers.
    fn counts<'py>(&self, py: Python<'py>) -> Outcome<Bound<'py, PyByteArray>> {
        let (counts, n) = (self.solve(py, |solver| Ok(solver.field_counts(&self.cosets)?))?, self.cosets.n());
        let fill = |bytes: &mut [u8]| {
            for (i, row) in bytes.chunks_mut(8 * n).enumerate() {
                row.as_chunks_mut()
                    .0
                    .iter_mut()
                    .zip(counts.row(i))
                    .for_each(|(cell, count)| *cell = count.to_ne_bytes());
                py.check_signals()?;
            }
            Ok(())
        };
        Ok(PyByteArray::new_with(py, 8 * n * n, fill)?)
    }

    /// Each atom is written as on the command line.
    fn algebra(&self, py: Python, atoms: Vec<String>) -> Outcome<String> {
        let (n, atoms) = (
            self.cosets.n(),
            atoms.iter().map(|atom| typed::atom(atom)).collect::<Result<Vec<_>, _>>().map_err(Error::Input)?,
        );
        let partition = if atoms.is_empty() {
            Partition::singletons(n)
        } else {
            Partition::new(n, atoms.iter().map(|atom| (&atom.name, atom.cosets())))
        }?;
        self.solve(py, |solver| {
            let cycles = solver.field_cycles(&self.cosets)?;
            Ok(json(&AlgebraReport {
                cycles: &cycles,
                prime_powers: self.prime_powers,
                algebra: &Algebra::new(&cycles, partition)?,
            }))
        })
    }

    fn witnesses(&self, py: Python, cycles: &Cycles) -> Outcome<Vec<(Triple, u64, u64, u64)>> {
        Error::unless_at_hand(
            2 * BYTES_PER_TUPLE * (cycles.0.shape().class_count() - cycles.0.forbidden_class_count()),
        )?;
        let tuple = |found: comer_kernel::Witness| (found.cycle.into(), found.x, found.y, found.z);
        self.solve(py, |solver| {
            Ok(solver.witnesses(&cycles.0)?.map(|found| found.map(tuple)).collect::<Result<_, _>>()?)
        })
    }
}

type Triple = (usize, usize, usize);

/// Which cycles are forbidden.
#[pyclass(frozen, module = "comer._native")]
pub struct Cycles(comer_kernel::Cycles<FieldCosets>);

#[pymethods]
impl Cycles {
    fn forbidden(&self, py: Python) -> Outcome<Vec<Triple>> {
        Error::unless_at_hand(6 * BYTES_PER_TUPLE * self.0.forbidden_class_count())?;
        let checked = |(done, cycle): (usize, Cycle)| {
            if done % 65_536 == 0 { py.check_signals() } else { Ok(()) }.map(|()| cycle.into())
        };
        Ok(self.0.forbidden().enumerate().map(checked).collect::<PyResult<_>>()?)
    }

    fn forbidden_class_count(&self) -> usize {
        self.0.forbidden_class_count()
    }

    fn is_forbidden(&self, cycle: Cycle) -> bool {
        self.0.is_forbidden(cycle)
    }

    /// The heat map, unless it would take long to draw.
    fn svg(&self, py: Python) -> Outcome<Option<String>> {
        const LARGEST_INDEX: usize = 3000;
        Ok(py.detach(|| (self.0.shape().n() <= LARGEST_INDEX).then(|| svg(&HeatMap::of_cycles(&self.0))).transpose())?)
    }
}
