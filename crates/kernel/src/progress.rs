//! How a long computation tells its caller about itself.

/// Told now and then what fraction of a job is done.
pub(crate) type Progress<'a> = &'a (dyn Fn(f64) + Sync);
