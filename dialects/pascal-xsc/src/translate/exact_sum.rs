//! Accurate expressions: their code.
//!
//! Each component of the result is summed by itself. If there are intervals, its real part and its
//! imaginary part have three accumulators each: for the terms that are points, and for the lower
//! and the upper bounds of the others.

use zam_backend::runtime::{dot_add, dot_add_sum, dot_product, dot_round};
use zam_backend::{ACCUMULATOR_WORDS, Alarm, Expr, Name, Operator, Stmt, Type, assign, name};
use zam_source::Span;

use super::Translator;
use super::array::bounds_of;
use super::exact::{Factor, Loop, Rounding, Summand};
use super::loops::Range;
use crate::runtime;
use crate::shape::Shape;
use crate::types::{DOT, REAL, TypeId};
use crate::value::{Access, Dimension, Value, View};

const WORDS: i64 = ACCUMULATOR_WORDS as i64;
const REAL_WORDS: i64 = 2;

/// Where the sum of one component goes.
struct Component {
    /// That of the summands.
    shape: Shape,
    accumulators: Expr,
    /// Its distances from the lower bounds of the result.
    distances: Vec<Expr>,
    result: View,
}

/// The number of parts of a number, and the words of the accumulators of each.
fn layout(shape: Shape) -> (i64, i64) {
    let parts = if shape.complex { 2 } else { 1 };
    (parts, if shape.interval { 3 * WORDS } else { WORDS })
}

impl Component {
    /// The accumulators of the real part, which is 0, or of the imaginary part.
    fn part(&self, part: i64) -> Expr {
        self.accumulators.clone() + part * layout(self.shape).1
    }
}

/// The real or the imaginary part of a number.
#[derive(Clone)]
enum Part {
    Point(Expr),
    Interval(Expr, Expr),
}

impl Part {
    fn negated(self) -> Part {
        match self {
            Part::Point(point) => Part::Point(-point),
            Part::Interval(low, high) => Part::Interval(-high, -low),
        }
    }

    fn bounds(self) -> (Expr, Expr) {
        match self {
            Part::Point(point) => (point.clone(), point),
            Part::Interval(low, high) => (low, high),
        }
    }
}

/// Whether a function gives one of the vectors or matrices.
fn has_call(sum: &[Summand]) -> bool {
    let is_result =
        |factor: &Factor| factor.shape.rank > 0 && factor.value.access == Access::Temporary;
    sum.iter().any(|summand| match summand {
        Summand::Product { factors, .. } => factors.iter().any(is_result),
        Summand::Loop(inner) => has_call(&inner.summands),
    })
}

/// Adds a part, or the product of two, to some accumulators.
fn accumulation(left: Part, right: Option<Part>, accumulators: Expr) -> Stmt {
    match (left, right) {
        (Part::Point(left), None) => dot_add(left, accumulators),
        (Part::Point(left), Some(Part::Point(right))) => dot_product(left, right, accumulators),
        (left, right) => {
            let (a, b) = left.bounds();
            let (c, d) = right.unwrap_or(Part::Point(1.into())).bounds();
            runtime::dot_intervals(a, b, c, d, accumulators)
        }
    }
}

impl Translator<'_> {
    /// Sums up summands of a shape, and rounds them to a value of a type.
    pub(super) fn exact_value(
        &mut self,
        sum: &[Summand],
        shape: Shape,
        rounding: Rounding,
        ty: TypeId,
        span: &Span,
    ) -> Value {
        let (parts, part_words) = layout(shape);
        let accumulators = self.scratch(parts * part_words);
        let address = match rounding {
            Rounding::None => accumulators.clone(),
            _ => self.scratch_for(ty),
        };
        let result = if shape.rank == 0 {
            View::starting_at(address)
        } else {
            let bounds = bounds_of(self.result_dimensions(sum));
            self.frames.note_stack_temporary();
            self.create_array(&address, ty, &bounds)
        };
        let counters: Vec<Name> = (0..shape.rank)
            .map(|_| self.builder.fresh("distance"))
            .collect();
        let component = Component {
            shape,
            accumulators,
            distances: counters.iter().map(|counter| name(counter)).collect(),
            result,
        };
        let (mut code, ()) = self.code_of(|this| {
            // An accumulator holds zero if its second word is 0.
            for start in (0..parts * part_words).step_by(WORDS as usize) {
                this.emit(assign(component.accumulators.clone().word(start + 1), 0));
            }
            this.add_up(sum, &component);
            (0..parts).for_each(|part| this.round_part(&component, part, rounding));
        });
        for (counter, dimension) in counters.iter().zip(&component.result.dimensions).rev() {
            code = Stmt::count(counter, 0.into(), dimension.span(), code).into();
        }
        self.builder.emit_all(code);
        Value::new(ty, component.result.into(), Access::Temporary, span)
    }

    fn round_part(&mut self, component: &Component, part: i64, rounding: Rounding) {
        let sum = component.part(part);
        let number = component.result.at(&component.distances);
        let real = number.clone() + REAL_WORDS * part;
        let interval = number + 2 * REAL_WORDS * part;
        self.emit(match rounding {
            Rounding::None => return,
            Rounding::Way(way) => assign(real.load(Type::Real), dot_round(sum, way)),
            Rounding::Outwards if component.shape.interval => runtime::round_bounds(interval, sum),
            Rounding::Outwards => runtime::round_outwards(interval, sum),
        });
    }

    /// Those of the first summand outside a loop. If all are in loops, a variable has its bounds
    /// whatever the loop does, but a function must be called.
    fn result_dimensions(&mut self, sum: &[Summand]) -> Vec<Dimension> {
        let product = sum
            .iter()
            .find(|summand| matches!(summand, Summand::Product { .. }));
        match product.unwrap_or(&sum[0]) {
            Summand::Product { factors, .. } => self.product_dimensions(factors),
            Summand::Loop(inner) => {
                if has_call(&inner.summands) {
                    let Range {
                        variable, first, ..
                    } = &inner.range;
                    self.builder.emit_all(inner.before.iter().cloned());
                    self.emit(assign(self.place(variable), first));
                    self.builder.emit_all(inner.operands.iter().cloned());
                }
                self.result_dimensions(&inner.summands)
            }
        }
    }

    /// Where two arrays are multiplied, the dimensions that meet drop out.
    fn product_dimensions(&mut self, factors: &[Factor]) -> Vec<Dimension> {
        let mut dimensions = Vec::new();
        for factor in factors.iter().filter(|factor| factor.shape.rank > 0) {
            let own = self.view(&factor.value, factor.shape.rank).dimensions;
            let meets = dimensions.pop().is_some();
            dimensions.extend(own.into_iter().skip(usize::from(meets)));
        }
        dimensions
    }

    fn add_up(&mut self, sum: &[Summand], component: &Component) {
        for summand in sum {
            match summand {
                Summand::Product {
                    is_negative,
                    factors,
                } => self.add_product(*is_negative, factors, component),
                Summand::Loop(inner) => self.add_loop(inner, component),
            }
        }
    }

    fn add_loop(&mut self, inner: &Loop, component: &Component) {
        let (mut round, ()) = self.code_of(|this| {
            this.builder.emit_all(inner.operands.iter().cloned());
            this.add_up(&inner.summands, component);
        });
        if self.frames.get().stack.has_temporaries {
            let (marking, freeing) = self.stack_mark();
            round.insert(0, marking);
            round.push(freeing);
        }
        self.builder.emit_all(inner.before.iter().cloned());
        self.emit(self.counting(&inner.range, round));
    }

    fn agree(&mut self, one: &Dimension, other: &Dimension) {
        let differ = one.span().binary(Operator::Unequal, other.span());
        let lengths = vec![one.span() + 1, other.span() + 1];
        let message = "the lengths {} and {} do not agree";
        self.forbid(differ, Alarm::Mismatch, message, lengths);
    }

    fn add_product(&mut self, is_negative: bool, factors: &[Factor], component: &Component) {
        if factors[0].value.ty == DOT {
            let other = self.address(&factors[0].value);
            let sign = if is_negative { -1 } else { 1 };
            return self.emit(dot_add_sum(other, sign, &component.accumulators));
        }
        let counter = self.builder.fresh("distance");
        let (numbers, meeting) = self.numbers_of(factors, &counter, component);
        if let [one, other] = &meeting[..]
            && let Some(sum) = self.sum_in_library(is_negative, &numbers, &meeting, component)
        {
            self.agree(one, other);
            return self.builder.emit_all([Stmt::Let(counter, 0.into()), sum]);
        }
        let (code, ()) = self.code_of(|this| this.accumulate(is_negative, &numbers, component));
        if let [one, other] = &meeting[..] {
            self.agree(one, other);
            let sum = Stmt::count(&counter, 0.into(), one.span(), code);
            self.builder.emit_all(sum);
        } else {
            self.builder.emit_all(code);
        }
    }

    /// The call that adds up a row of products, if they are of reals with reals or with intervals.
    /// The library steps along the two arrays, from the numbers at which the counter is 0.
    fn sum_in_library(
        &mut self,
        is_negative: bool,
        numbers: &[Factor],
        meeting: &[Dimension],
        component: &Component,
    ) -> Option<Stmt> {
        let reals = numbers.iter().position(|own| own.value.ty == REAL)?;
        let others = 1 - reals;
        let shape = numbers[others].shape;
        let add_all = match numbers[others].value.ty {
            REAL => runtime::dot_real_run,
            _ if shape.interval && !shape.complex => runtime::dot_mixed_run,
            _ => return None,
        };
        Some(add_all(
            self.address(&numbers[reals].value),
            meeting[reals].stride.clone(),
            self.address(&numbers[others].value),
            meeting[others].stride.clone(),
            meeting[0].span() + 1,
            is_negative,
            component.part(0),
        ))
    }

    /// The number that each factor gives to a component. In a product of two arrays, `counter` runs
    /// along the two dimensions that meet, which are given too.
    fn numbers_of(
        &mut self,
        factors: &[Factor],
        counter: &Name,
        component: &Component,
    ) -> (Vec<Factor>, Vec<Dimension>) {
        let are_arrays = factors.len() == 2 && factors.iter().all(|factor| factor.shape.rank > 0);
        let mut outer = component.distances.iter().zip(&component.result.dimensions);
        let (mut numbers, mut meeting) = (Vec::new(), Vec::new());
        for (place, &Factor { ref value, shape }) in factors.iter().enumerate() {
            if shape.rank == 0 {
                let value = value.clone();
                numbers.push(Factor { value, shape });
                continue;
            }
            self.spread_throughout(value.ty);
            let view = self.view(value, shape.rank);
            let inner = if place == 0 { shape.rank - 1 } else { 0 };
            let mut distances = Vec::new();
            for (number, dimension) in view.dimensions.iter().enumerate() {
                if are_arrays && number == inner {
                    meeting.push(dimension.clone());
                    distances.push(name(counter));
                } else if let Some((distance, wanted)) = outer.next() {
                    self.agree(wanted, dimension);
                    distances.push(distance.clone());
                }
            }
            let ty = self.types.inside(value.ty, shape.rank);
            let value = Value::stored(ty, view.at(&distances), Access::Borrowed, &value.span);
            numbers.push(Factor { value, shape });
        }
        (numbers, meeting)
    }

    /// The real part of a number, and its imaginary part if it has one.
    fn parts(&mut self, Factor { value, shape }: &Factor) -> Vec<Part> {
        if self.types.is_number(value.ty) {
            return vec![Part::Point(self.real(value))];
        }
        let address = self.shared_address(value);
        let real = |place: i64| (address.clone() + REAL_WORDS * place).load(Type::Real);
        let part = |part: i64| match shape.interval {
            true => Part::Interval(real(2 * part), real(2 * part + 1)),
            false => Part::Point(real(part)),
        };
        (0..layout(*shape).0).map(part).collect()
    }

    /// Adds a number, or the product of two, part by part.
    fn accumulate(&mut self, is_negative: bool, numbers: &[Factor], component: &Component) {
        let left_parts = self.parts(&numbers[0]);
        let right_parts = match numbers.get(1) {
            Some(right) => self.parts(right).into_iter().map(Some).collect(),
            None => vec![None],
        };
        for (left_power, left) in (0..).zip(&left_parts) {
            for (right_power, right) in (0..).zip(&right_parts) {
                // The power of i in this product. i² is -1.
                let power = left_power + right_power;
                let is_subtracted = is_negative != (power == 2);
                let left = left.clone();
                let left = if is_subtracted { left.negated() } else { left };
                self.emit(accumulation(left, right.clone(), component.part(power % 2)));
            }
        }
    }
}
