//! Basic operations on arrays. A chain of them becomes one loop, which a reduction shares.

use zam_backend::{Expr, Item, Routine, Stmt, Type, Variable, assign, name};

use super::basic::{Component, apply, combine, kind_checks, neutral, relation};
use super::shape::{Dimensions, Hint, data, field};
use super::{Translated, Translator};
use crate::runtime::{self, COUNT};
use crate::syntax::{Form, Term};

/// The words of a component.
const COMPONENT_WORDS: i64 = Type::Real.words() as i64;

/// An array that a loop passes through.
struct Stream<'t> {
    term: &'t Term,
    array: Expr,
    cursor: Expr,
}

/// A loop's streams, and the checks of their kinds.
#[derive(Default)]
struct Chain<'t> {
    streams: Vec<Stream<'t>>,
    checks: Vec<Stmt>,
}

/// What a part of a chain gives on each round.
struct Link {
    component: Component,
    /// The array, if the component comes straight from one that may hold characters.
    text: Option<Expr>,
}

/// A chain whose arrays are worked out.
struct OpenChain {
    /// One of them that has the shape of the result.
    shape: Expr,
    component: Expr,
    /// Moves on to the next component.
    advance: Vec<Stmt>,
}

impl Translator<'_> {
    fn link<'t>(&mut self, term: &'t Term, chain: &mut Chain<'t>) -> Translated<Link> {
        let Form::Basic(sign, operands) = &term.form else {
            return Ok(self.stream(term, chain));
        };
        // Operands are worked out from the right.
        let mut components = Vec::new();
        let mut texts = Vec::new();
        for operand in operands.iter().rev() {
            let link = self.operand(operand, chain)?;
            components.push(link.component);
            texts.extend(link.text);
        }
        components.reverse();
        texts.reverse();
        chain.checks.extend(kind_checks(sign, &texts));
        Ok(Link {
            component: apply(sign, components),
            text: None,
        })
    }

    /// A number is worked out once, in front of the loop.
    fn operand<'t>(&mut self, term: &'t Term, chain: &mut Chain<'t>) -> Translated<Link> {
        if !self.is_number(term) {
            return self.link(term, chain);
        }
        Ok(Link {
            component: Component::Real(self.kept_number(term)?),
            text: None,
        })
    }

    fn stream<'t>(&mut self, term: &'t Term, chain: &mut Chain<'t>) -> Link {
        let array = self.builder.temporary(Type::Word);
        let cursor = self.builder.temporary(Type::Word);
        let link = Link {
            component: Component::Real(cursor.clone().load(Type::Real)),
            text: self.kinds.of(term).may_be_text.then(|| array.clone()),
        };
        chain.streams.push(Stream {
            term,
            array,
            cursor,
        });
        link
    }

    /// `outer_sign` is the operation that takes the chain's components.
    fn open_chain(&mut self, term: &Term, hint: Hint, outer_sign: &str) -> Translated<OpenChain> {
        let mut chain = Chain::default();
        let Link { component, text } = self.link(term, &mut chain)?;
        chain
            .checks
            .extend(kind_checks(outer_sign, text.as_slice()));
        // Those that need dimensions come after those that have them.
        chain
            .streams
            .sort_by_cached_key(|stream| self.need(stream.term));
        let mut shape: Option<Expr> = None;
        let mut advance = Vec::new();
        for stream in chain.streams {
            let offered = match &shape {
                Some(shape) => Some(Dimensions::like_unless_scalar(shape, &hint)),
                None => hint.clone(),
            };
            advance.push(self.open_stream(&stream, offered)?);
            shape = Some(match shape {
                Some(shape) => self.keep(runtime::agreeing(stream.array, shape)),
                None => stream.array,
            });
        }
        self.builder.emit_all(chain.checks);
        Ok(OpenChain {
            shape: shape.expect("a chain has an array"),
            component: component.real(),
            advance,
        })
    }

    /// Works out a stream's array, and gives the statement that moves its cursor on.
    fn open_stream(&mut self, stream: &Stream<'_>, hint: Hint) -> Translated<Stmt> {
        let Stream { array, cursor, .. } = stream;
        let value = self.array(stream.term, hint)?;
        self.builder.emit(assign(array.clone(), value));
        self.builder.emit(assign(cursor.clone(), data(array)));
        let step = self.keep(runtime::step_of(array));
        Ok(assign(cursor.clone(), cursor.clone() + step))
    }

    /// Runs a body once for each component of a chain.
    fn repeat_for(&mut self, chain: OpenChain, mut body: Vec<Stmt>) {
        let left = self.keep(field(&chain.shape, COUNT));
        body.extend(chain.advance);
        body.push(assign(left.clone(), left.clone() - 1));
        self.builder.emit(Stmt::While(left, body));
    }

    /// The array of a chain's components.
    pub(super) fn chain(&mut self, term: &Term, hint: Hint) -> Translated<Expr> {
        let chain = self.open_chain(term, hint, "=")?;
        let result = self.keep(runtime::numbers_like(&chain.shape));
        let to = self.keep(data(&result));
        let body = vec![
            assign(to.clone().load(Type::Real), &chain.component),
            assign(to.clone(), to + COMPONENT_WORDS),
        ];
        self.repeat_for(chain, body);
        Ok(result)
    }

    pub(super) fn reduction(
        &mut self,
        sign: &str,
        by_columns: bool,
        operand: &Term,
    ) -> Translated<Expr> {
        // A relation's result is compared with the next component, so that must be a number too.
        let checked_as = if relation(sign).is_some() { "+" } else { sign };
        let chain = self.open_chain(operand, None, checked_as)?;
        let opened = runtime::open_reduction(&chain.shape, by_columns, neutral(sign));
        let result = self.keep(opened);
        let next = self.builder.temporary(Type::Real);
        let so_far = runtime::reduced().load(Type::Real);
        let combined = combine(sign, so_far.clone(), next.clone());
        let step = Stmt::If(
            runtime::starts_reduction(),
            vec![assign(so_far.clone(), &next)],
            vec![assign(so_far, combined)],
        );
        let body = vec![assign(next, &chain.component), step];
        self.repeat_for(chain, body);
        Ok(result)
    }

    pub(super) fn product(
        &mut self,
        [outer, inner]: [&str; 2],
        [left, right]: &[Term; 2],
    ) -> Translated<Expr> {
        let offers = [Dimensions::like_a_column, Dimensions::like_a_row];
        let sides = self.pair(left, right, offers)?;
        self.builder.emit_all(kind_checks(inner, &sides));
        let [reduce, combine] = match [outer, inner] {
            ["+", "×"] => [0.into(), 0.into()],
            signs => signs.map(|sign| self.operator_routine(sign)),
        };
        let [left, right] = sides;
        let neutral = neutral(outer);
        Ok(runtime::product(left, right, reduce, combine, neutral))
    }

    /// The entry of a routine that applies an operator to two reals.
    fn operator_routine(&mut self, sign: &str) -> Expr {
        let codes: Vec<String> = sign.chars().map(|own| u32::from(own).to_string()).collect();
        let own = format!("operator_{}", codes.join("_"));
        if self.operator_routines.insert(sign.into()) {
            let mut routine = Routine::new(&own);
            routine.parameters = ["x", "y"].map(|own| Variable::new(own, Type::Real)).into();
            routine.result = Some(Type::Real);
            routine.body = vec![Stmt::Return(Some(combine(sign, name("x"), name("y"))))];
            self.builder.add(Item::Routine(routine));
        }
        name(&own)
    }
}
