//! Rows that a thread finds while Python reads them.

use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use comer_formats::Error;
use pyo3::prelude::*;

use crate::failure::{Failure, Outcome, warn};
use crate::waiting::{Stop, receive};

enum Message {
    Rows(Vec<String>),
    Warning(String),
    Failed(Failure),
}

/// The thread's end of a stream.
pub struct Feed {
    sender: SyncSender<Message>,
    stop: Stop,
}

impl Feed {
    /// Says that the question is sound. It comes before any rows.
    pub fn ready(&self) {
        _ = self.sender.send(Message::Rows(Vec::new()));
    }

    /// Waits while the reader is behind, and fails once it has gone.
    pub fn rows(&self, rows: Vec<String>) -> Outcome<()> {
        let is_read = !self.stop.is_set() && (rows.is_empty() || self.sender.send(Message::Rows(rows)).is_ok());
        if is_read { Ok(()) } else { Err(Error::Cancelled.into()) }
    }

    pub fn warn(&self, warning: impl ToString) {
        _ = self.sender.send(Message::Warning(warning.to_string()));
    }
}

struct Running {
    receiver: Option<Receiver<Message>>,
    thread: Option<JoinHandle<()>>,
    stop: Stop,
    process: u32,
}

impl Drop for Running {
    fn drop(&mut self) {
        let parts = (self.receiver.take(), self.thread.take());
        if self.process != std::process::id() {
            // A forked child has no such thread to wait for.
            return std::mem::forget(parts);
        }
        self.stop.set();
        drop(parts.0);
        _ = parts.1.map(JoinHandle::join);
    }
}

/// An iterator over lists of rows, each as JSON. Dropping it ends its threads.
#[pyclass(module = "comer._native")]
pub struct Stream(Mutex<Option<Running>>);

impl Stream {
    /// Returns once `work` is [ready](Feed::ready), or with its error.
    pub fn start(py: Python, work: impl FnOnce(&Feed) -> Outcome<()> + Send + 'static) -> Outcome<Self> {
        let ((sender, receiver), stop) = (mpsc::sync_channel(4), Stop::default());
        let feed = Feed { sender, stop: stop.clone() };
        let thread = thread::Builder::new()
            .spawn(move || _ = work(&feed).map_err(|failure| feed.sender.send(Message::Failed(failure)).is_ok()));
        let thread = thread
            .map_err(|error| Error::Io(format!("cannot start a thread ({error}); raise the limit on processes")))?;
        let mut stream = Self(Mutex::new(Some(Running {
            receiver: Some(receiver),
            thread: Some(thread),
            stop,
            process: std::process::id(),
        })));
        stream.__next__(py)?;
        Ok(stream)
    }
}

#[pymethods]
impl Stream {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&mut self, py: Python) -> Outcome<Option<Vec<String>>> {
        // Unless rows come, it is not put back, and so is stopped.
        let slot = self.0.get_mut().unwrap_or_else(PoisonError::into_inner);
        let Some(mut running) = slot.take() else { return Ok(None) };
        if running.process != std::process::id() {
            return Err(
                Error::Input("this search was started before the fork; start it again in this process".into()).into()
            );
        }
        while let Some(receiver) = &mut running.receiver
            && let Some(message) = receive(py, receiver)?
        {
            match message {
                Message::Warning(warning) => warn(py, &warning)?,
                Message::Failed(failure) => return Err(failure),
                Message::Rows(rows) => {
                    *slot = Some(running);
                    return Ok(Some(rows));
                }
            }
        }
        Ok(None)
    }
}
