//! Running programs, with or without the monitor.

mod operator;
pub mod picture;

pub use operator::{Console, DataTape, Ending, Operator, Speed};
