//! What every command is given besides its own arguments.

use comer_kernel::{Algorithm, Backend, Solver};

use crate::console::Console;
use crate::signals::Signals;

pub struct Context {
    pub backend: Backend,
    pub threads: usize,
    pub signals: Signals,
    pub out: Console,
}

impl Context {
    /// A solver that shows its progress until it is dropped.
    pub fn solver(&self, algorithm: Option<Algorithm>) -> Solver {
        let progress = self.out.progress("computing");
        let solver = Solver::new().algorithm(algorithm).backend(self.backend).threads(self.threads);
        solver.on_progress(move |fraction| progress.set(fraction))
    }
}
