//! Running programs, with or without the monitor.
//!
//! An [`Operator`] runs a program to its end. A [`Monitor`] steps it forwards and backwards, driven by a script or by
//! its screen. Files and the console are the caller's, behind [`Console`] and [`Host`].
//!
//! ```
//! use zam_emulator::Model;
//! use zam_monitor::{Console, Ending, Operator, Speed};
//! use zam_source::SourceFile;
//!
//! struct Paper(Vec<u8>);
//!
//! impl Console for Paper {
//!     fn print(&mut self, bytes: &[u8]) -> std::io::Result<()> {
//!         Ok(self.0.extend(bytes))
//!     }
//! }
//!
//! let file = SourceFile::new("seven.sas", "PG 4\n PP =\"7\"\n SS\n");
//! let mut operator = Operator::new(zam_sas::assemble(&file, Model::Zam2, &[]).unwrap()).unwrap();
//! let mut paper = Paper(Vec::new());
//! assert!(matches!(operator.run(&mut paper, Speed::default(), None, 0), Ok(Ending::Stopped)));
//! assert_eq!(paper.0, b"7");
//! ```

mod commands;
mod debugger;
mod operator;
pub mod picture;
mod screen;
mod script;
#[cfg(test)]
mod tests;

pub use commands::{Host, Monitor};
pub use operator::{Console, DataTape, Ending, HostFile, Operator, Speed};
pub use script::ScriptError;
