//! Routine texts. A routine's first parameter is its level, from which the scopes of its ranges
//! count. A result of several parts goes to an address, which is its last parameter.

use zam_backend::runtime::stack_top;
use zam_backend::{Building, Expr, Item, Name, Operator, Routine, Stmt, Type, Variable, name};
use zam_source::{Span, Token};

use super::ranges::{Meaning, PRELUDE};
use super::value::{Form, Value};
use super::{Translated, Translator};
use crate::modes::ModeId;
use crate::syntax::{Kind, Unit};

/// More than the ranges that one routine can nest.
const LEVELS_A_CALL: i64 = 4096;

/// A routine being translated. The first is the program.
pub struct Body {
    /// The scope of its parameters.
    pub level: Expr,
    /// The newest range around it that it uses.
    pub newest_used: usize,
    /// A variable that keeps the top of the stack, if it has labels.
    stack_mark: Option<Name>,
}

impl Body {
    pub fn at_level(level: Expr) -> Body {
        Body {
            level,
            newest_used: PRELUDE,
            stack_mark: None,
        }
    }
}

/// What a routine is made for.
pub struct Heading<'a> {
    pub routine: &'a Name,
    /// Its name in the monitor.
    pub shown: &'a str,
    pub mode: ModeId,
    pub span: &'a Span,
    /// Empty if its parameters have no identifiers.
    pub tags: &'a [Token],
}

/// How a routine gives back its result.
#[derive(Clone, Copy)]
pub enum Delivery {
    /// With the type of its one part, unless it is void.
    Returned(Option<Type>),
    AtAddress,
}

impl Value {
    pub fn routine(mode: ModeId, routine: &Name, scope: Expr) -> Value {
        Value::settled(mode, [name(routine), Expr::Link(routine.clone()), scope])
    }

    /// The routine that this value is known to be.
    pub fn named_routine(&self) -> Option<&Name> {
        let Form::Parts(parts) = &self.form else {
            return None;
        };
        match &parts[..] {
            [_, Expr::Link(routine), _] => Some(routine),
            _ => None,
        }
    }
}

impl Translator {
    fn body(&mut self) -> &mut Body {
        self.bodies.last_mut().expect("the program is always open")
    }

    /// The level of a routine that is called from here.
    pub(super) fn level_of_call(&mut self) -> Expr {
        self.body().level.clone() + LEVELS_A_CALL
    }

    /// The top of the stack at the entry of the routine in hand.
    pub(super) fn stack_mark(&mut self) -> Expr {
        let fresh = self.builder.fresh("stack_mark");
        name(self.body().stack_mark.get_or_insert(fresh))
    }

    /// Sets that mark in front of the finished code, if it is used.
    pub(super) fn mark_stack(&mut self) {
        if let Some(mark) = self.body().stack_mark.take() {
            self.builder.code().insert(0, Stmt::Let(mark, stack_top()));
        }
    }

    /// Writes a routine, and gives its scope. Unless `body` says otherwise, it lies inside the
    /// routine of the newest range that it uses, so it needs no frame that may be gone.
    pub(super) fn define(
        &mut self,
        routine: &Name,
        shown: &str,
        span: &Span,
        body: impl FnOnce(&mut Self) -> Translated,
    ) -> Translated<Expr> {
        let level = self.builder.fresh("level");
        let mut heading = Routine::new(routine);
        heading.parameters.push(Variable::new(&level, Type::Word));
        let ranges = self.ranges.len();
        self.bodies.push(Body::at_level(name(&level)));
        let (mut written, result) = self.in_routine(heading, |translator| {
            translator.open_range(span, true);
            body(translator).map(|()| translator.mark_stack())
        });
        let newest_used = self.body().newest_used;
        self.bodies.pop();
        self.ranges.truncate(ranges);
        result?;

        let outer = self.builder.routine_at(self.ranges[newest_used].body);
        written.parent.get_or_insert_with(|| outer.name.clone());
        self.builder.add(Item::Routine(written));
        if !self.is_prelude {
            self.description.routine(routine, shown);
        }
        Ok(self.scope_of_range(newest_used))
    }

    pub(super) fn delivery(&self, mode: ModeId) -> Delivery {
        match self.modes.scalars(mode) {
            Some([]) => Delivery::Returned(None),
            Some(&[ty]) => Delivery::Returned(Some(ty)),
            _ => Delivery::AtAddress,
        }
    }

    /// Gives the routine in hand a parameter of the form.
    fn part_parameter(&mut self, stem: &str, ty: Type) -> Expr {
        let own = self.builder.fresh(stem);
        let parameters = &mut self.builder.routine().parameters;
        parameters.push(Variable::new(&own, ty));
        Expr::Name(own)
    }

    /// A value comes as its parts, or as its address.
    fn parameter(&mut self, tag: Option<&Token>, mode: ModeId) -> Value {
        let stem = tag.map_or("operand", |tag| &tag.text);
        let value = match self.modes.scalars(mode) {
            Some(types) => {
                let parts = types.iter().map(|&ty| self.part_parameter(stem, ty));
                Value::settled(mode, parts.collect::<Vec<_>>())
            }
            None => Value::settled_at(mode, self.part_parameter(stem, Type::Word)),
        };
        if let Some(tag) = tag {
            match &value.form {
                Form::Parts(parts) => self.show(tag, &parts[0], mode, false),
                Form::At(address) => self.show(tag, address, mode, true),
            }
            self.declare(tag, Meaning::Value(value.clone()), true);
        }
        value
    }

    /// Ends the routine in hand with a value of its result's mode.
    fn give_back(&mut self, mut value: Value, mode: ModeId) {
        let level = self.body().level.clone();
        let message = "the result holds a name or routine that is local to this call";
        self.check_scope(&value, Operator::AtLeast, level, message);
        if self.modes.contents(mode).has_rows {
            value = self.kept(value);
        }
        match self.delivery(mode) {
            Delivery::Returned(ty) => {
                self.builder.routine().result = ty;
                self.show_result(mode, None);
                let returned = ty.map(|_| self.scalar(value));
                self.builder.emit(Stmt::Return(returned));
            }
            Delivery::AtAddress => {
                let address = self.part_parameter("result", Type::Word);
                self.show_result(mode, Some(&address));
                self.store(&address, &value);
            }
        }
    }

    /// A routine whose result `body` makes from its parameters.
    pub(super) fn routine_from(
        &mut self,
        heading: Heading<'_>,
        body: impl FnOnce(&mut Self, Vec<Value>) -> Translated<Value>,
    ) -> Translated<Value> {
        let (modes, result) = self.modes.signature(heading.mode);
        let scope = self.define(heading.routine, heading.shown, heading.span, |translator| {
            let mut parameters = Vec::new();
            for (place, mode) in modes.into_iter().enumerate() {
                parameters.push(translator.parameter(heading.tags.get(place), mode));
            }
            let value = body(translator, parameters)?;
            translator.give_back(value, result);
            Ok(())
        })?;
        Ok(Value::routine(heading.mode, heading.routine, scope))
    }

    /// Of a routine text, or of an alien.
    pub(super) fn routine(
        &mut self,
        routine: &Name,
        shown: &str,
        mode: ModeId,
        source: &Unit,
    ) -> Translated<Value> {
        let (_, result) = self.modes.signature(mode);
        let span = &source.span;
        let heading = |tags| Heading {
            routine,
            shown,
            mode,
            span,
            tags,
        };
        match &source.kind {
            Kind::Routine(text) => self.routine_from(heading(&text.parameters), |translator, _| {
                translator.builder.emit_all(translator.step(&text.body));
                translator.strong(&text.body, result)
            }),
            Kind::Alien(code) => self.routine_from(heading(&[]), |translator, parameters| {
                translator.alien(code, parameters, result, span)
            }),
            _ => Err(self.error(span, "expected a routine text")),
        }
    }
}
