//! Ctrl-C and SIGTERM, which end the process with the status 128 plus their number.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::failure::{Failure, Outcome};

pub struct Signals {
    exit_at_once: Arc<AtomicBool>,
    /// The status to exit with, or 0.
    received: Arc<AtomicUsize>,
}

impl Signals {
    pub fn handle() -> Outcome<Self> {
        let signals = Self { exit_at_once: Arc::new(true.into()), received: Arc::default() };
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_shutdown(signal, 128 + signal, signals.exit_at_once.clone())?;
            flag::register_usize(signal, signals.received.clone(), 128 + signal as usize)?;
        }
        // A second Ctrl-C is not deferred. A second SIGTERM is, as schedulers may send two.
        flag::register(SIGINT, signals.exit_at_once.clone())?;
        // With a handler, passing `ulimit -f` is an error to report rather than the end.
        #[cfg(unix)]
        flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
        Ok(signals)
    }

    /// Runs `work`, which has something to save and must call [`Self::check`] often.
    pub fn while_deferred(&self, work: impl FnOnce() -> Outcome) -> Outcome {
        self.exit_at_once.store(false, Ordering::SeqCst);
        let outcome = work();
        self.exit_at_once.store(true, Ordering::SeqCst);
        outcome.and_then(|()| self.check())
    }

    pub fn check(&self) -> Outcome {
        match self.received.load(Ordering::SeqCst) {
            0 => Ok(()),
            status => Err(Failure::Status(status as u8)),
        }
    }
}
