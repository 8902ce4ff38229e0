//! Tests of the back end, in one binary.

mod conversion;
mod costs;
mod form;
mod formulae;
mod functions;
mod harness;
mod numbers;
mod optimizer;
mod rows;
mod samples;
