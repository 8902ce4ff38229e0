//! The arithmetic modules and the solvers of PASCAL-XSC against exact and precise arithmetic.

mod algebra;
mod analysis;
mod arithmetic;
mod formulae;
mod functions;
mod linear;
mod precise;
mod solvers;

use num_rational::BigRational;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::{Dialect, numbers};

/// What a program prints that has these parts after `opening.p`.
#[track_caller]
fn run_for_text(declarations: &str, statements: &str, data: &[f64]) -> String {
    let opening = include_str!("verified/opening.p");
    let source = format!("{opening}{declarations} begin {statements} end.");
    let data: String = data.iter().map(|value| format!("{value:e}\n")).collect();
    Dialect("p").run(&source, "", &data).ends(0, &[]).out
}

#[track_caller]
fn run(declarations: &str, statements: &str, data: &[f64]) -> Vec<f64> {
    numbers(&run_for_text(declarations, statements, data))
}

fn exact(value: f64) -> BigRational {
    BigRational::from_float(value).unwrap()
}

#[track_caller]
fn assert_holds(bounds: &[f64], value: &BigRational, places: usize) {
    assert!(
        exact(bounds[0]) <= *value && *value <= exact(bounds[1]),
        "{bounds:?} misses {value}"
    );
    assert!(
        (0..places).fold(bounds[0], |low, _| low.next_up()) >= bounds[1],
        "{bounds:?} is too wide"
    );
}

fn reals(count: usize) -> impl Strategy<Value = Vec<f64>> {
    let real = (-1.0..1.0_f64, -8..8).prop_map(|(digits, power)| digits * 2_f64.powi(power));
    vec(real, count)
}
