//! Sparse systems, long intervals, spectra and polynomials of intervals or in several variables.

mod long;
mod polynomials;
mod sparse;
mod spectra;

use num_rational::BigRational;

use super::exact;
use crate::common::{Dialect, numbers};

/// What a program prints that has these parts after `opening.p`, and uses one module more.
#[track_caller]
fn run_for_text(module: &str, declarations: &str, statements: &str, data: &[f64]) -> String {
    let opening = include_str!("opening.p").replacen("use ", &format!("use {module}, "), 1);
    let source = format!("{opening}{declarations} begin {statements} end.");
    let data: String = data.iter().map(|value| format!("{value:e}\n")).collect();
    Dialect("p").run(&source, "", &data).ends(0, &[]).out
}

#[track_caller]
fn run(module: &str, declarations: &str, statements: &str, data: &[f64]) -> Vec<f64> {
    numbers(&run_for_text(module, declarations, statements, data))
}

/// What follows the error code, which must be 0.
#[track_caller]
fn proved(printed: &[f64]) -> &[f64] {
    assert_eq!(printed[0], 0.0, "the error code");
    &printed[1..]
}

fn holds(bounds: &[f64], value: &BigRational) -> bool {
    exact(bounds[0]) <= *value && *value <= exact(bounds[1])
}

/// The exact value of a number that is written like `-1.25E+003`.
fn decimal(text: &str) -> BigRational {
    let (digits, power) = text.trim().split_once('E').unwrap();
    let decimals = digits.split_once('.').unwrap().1.len() as i32;
    let whole: BigRational = digits.replace('.', "").parse().unwrap();
    whole * exact(10.0).pow(power.parse::<i32>().unwrap() - decimals)
}
