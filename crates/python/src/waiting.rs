//! Long work with the interpreter released, which Ctrl-C stops.

use std::num::NonZero;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use comer_formats::Error;
use pyo3::prelude::*;

use crate::failure::Outcome;

/// Tells work on another thread to end.
#[derive(Clone, Default)]
pub struct Stop(Arc<AtomicBool>);

impl Stop {
    pub fn set(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The next message, or `None` once the sender has gone. Only the main thread hears of signals, so it waits here.
pub fn receive<T: Send>(py: Python, receiver: &mut Receiver<T>) -> PyResult<Option<T>> {
    loop {
        py.check_signals()?;
        let receiver = &mut *receiver;
        match py.detach(move || receiver.recv_timeout(Duration::from_millis(50))) {
            Err(RecvTimeoutError::Timeout) => (),
            received => return Ok(received.ok()),
        }
    }
}

/// Runs `work` on a thread that has ended by the time this returns.
pub fn interruptibly<T: Send>(py: Python, work: impl FnOnce(&Stop) -> Outcome<T> + Send) -> Outcome<T> {
    let (stop, work, (sender, mut receiver)) = (Stop::default(), Mutex::new(Some(work)), mpsc::channel());
    let run = || work.lock().ok().and_then(|mut work| work.take()).map(|work| work(&stop));
    let outcome = thread::scope(|scope| {
        let Ok(thread) = thread::Builder::new().spawn_scoped(scope, move || sender.send(run()).is_ok()) else {
            // With no thread to be had, the work still gets done.
            return Ok(py.detach(run));
        };
        let received = receive(py, &mut receiver);
        stop.set();
        _ = py.detach(|| thread.join());
        received.map(Option::flatten)
    })?;
    outcome.unwrap_or_else(|| Err(Error::Check("the work ended with no result; please report this bug".into()).into()))
}

pub fn thread_count(wanted: Option<u64>) -> Outcome<usize> {
    Ok(comer_formats::typed::threads(wanted, || thread::available_parallelism().map_or(1, NonZero::get))?)
}
