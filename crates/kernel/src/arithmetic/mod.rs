//! Exact arithmetic: on integers, and mod p a vector at a time.

pub mod extension;
pub mod integer;
pub mod modular;
