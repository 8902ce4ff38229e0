//! Declaring routines: overloading, `forward` and `external`.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use zam_backend::{Expr, Item, Module, Name, Routine, Stmt, Type, Variable, name};
use zam_source::{Token, TokenKind};

use super::Translator;
use crate::symbols::{Callable, Parameter, Passing, Signature, Symbol, Target};
use crate::syntax::{self, Body, Heading, Outcome};
use crate::types::UNKNOWN;
use crate::usage::Effects;

impl Translator<'_> {
    /// Declares a procedure, function or operator, and translates its body.
    pub(super) fn routine(&mut self, routine: &syntax::Routine) {
        let heading = &routine.heading;
        let signature = self.signature(heading);
        let namesakes = match self.scopes.innermost().names.get(&heading.name.text) {
            Some(Symbol::Routines(namesakes)) => namesakes.clone(),
            _ => Vec::new(),
        };
        let twin = self.twin(heading, &signature, &namesakes);
        match twin {
            Some(awaited) if awaited.is_forward.get() && !matches!(routine.body, Body::Forward) => {
                return self.awaited_routine(routine, signature, awaited);
            }
            // Its first heading was faulty, so its parameters are not known.
            None if heading.is_bare() && self.is_spoilt(&heading.name) => return,
            Some(_) if !self.unit.iso && !signature.is_faulty() => {
                let message = "this block already has a routine of this name \
                    with the same types of parameters";
                self.report(&heading.name.span, message);
            }
            _ => self.check_overloading(&heading.name, &signature, &namesakes),
        }
        let callable = self.new_routine(routine, signature);
        match &routine.body {
            Body::Forward => {
                let awaited = &mut self.frames.get_mut().awaited;
                awaited.bodies.push((callable, heading.clone()));
            }
            Body::External(..) => {}
            Body::Block(block) if self.postpone(&callable, heading, block) => {}
            Body::Block(block) => self.body(&callable, heading, &callable.signature, block),
        }
    }

    /// Whether this block has a faulty declaration of the name.
    fn is_spoilt(&mut self, name: &Token) -> bool {
        let own = self.scopes.innermost().names.get(&name.text);
        own.is_some_and(Symbol::is_unknown) && self.scopes.is_doubtful(&name.text)
    }

    /// The routine of this block that a heading repeats.
    fn twin<'r>(
        &self,
        heading: &Heading,
        signature: &Signature,
        namesakes: &'r [Rc<Callable>],
    ) -> Option<&'r Rc<Callable>> {
        let matching = self.matching();
        let is_same = |other: &&Rc<Callable>| matching.same_parameters(&other.signature, signature);
        let may_be_meant = |other: &&Rc<Callable>| {
            let is_open = heading.is_bare() || signature.is_faulty() || other.signature.is_faulty();
            other.is_forward.get() && is_open
        };
        let same = namesakes.iter().find(is_same);
        same.or_else(|| namesakes.iter().find(may_be_meant))
    }

    fn check_overloading(
        &mut self,
        name: &Token,
        signature: &Signature,
        namesakes: &[Rc<Callable>],
    ) {
        let is_function = signature.result.is_some();
        let differs = |other: &Rc<Callable>| other.signature.result.is_some() != is_function;
        if namesakes.iter().any(differs) {
            let message = "a function and a procedure cannot overload each other";
            self.report(&name.span, message);
        }
    }

    /// The body of a routine that was declared forward.
    fn awaited_routine(
        &mut self,
        routine: &syntax::Routine,
        mut signature: Signature,
        awaited: &Rc<Callable>,
    ) {
        let mut heading = routine.heading.clone();
        awaited.is_forward.set(false);
        self.check_second_heading(&heading, awaited);
        let bodies = &mut self.frames.get_mut().awaited.bodies;
        let first = bodies
            .extract_if(.., |other| Rc::ptr_eq(&other.0, awaited))
            .next();
        if let Some((_, first_heading)) = first.filter(|_| heading.is_bare()) {
            (heading, signature) = (first_heading, awaited.signature.clone());
        } else if !self.matching().congruent(&awaited.signature, &signature) {
            if !signature.is_faulty() && !awaited.signature.is_faulty() {
                let message = "this heading differs from that of the forward declaration";
                self.report(&heading.name.span, message);
            }
            if matches!(heading.result, Outcome::LeftOut(_)) {
                signature.result = Some(UNKNOWN);
            }
        }
        self.lay_out_parameters_alike(&awaited.signature, &signature);
        // The outer variables that it reads when it calls itself are those that it reads anyway.
        awaited.effects.take();
        match &routine.body {
            Body::Block(block) => self.body(awaited, &heading, &signature, block),
            Body::External(word, _) => {
                self.report_failure(self.expected("a declaration or `begin`", word));
            }
            Body::Forward => {}
        }
    }

    fn new_routine(&mut self, routine: &syntax::Routine, signature: Signature) -> Rc<Callable> {
        let heading = &routine.heading;
        let own_name = self.builder.fresh(&heading.word().text);
        let target = match &routine.body {
            Body::External(_, wanted) => {
                let wanted = wanted.as_ref().unwrap_or(heading.word());
                self.external(wanted, &signature, own_name)
            }
            _ => Target::Routine(own_name),
        };
        let is_forward = matches!(routine.body, Body::Forward);
        let effects = if is_forward {
            Effects::of_forward(self.frames.depth() + 1)
        } else {
            Effects::default()
        };
        let callable = Rc::new(Callable {
            name: heading.name.text.clone(),
            place: heading.name.span.start,
            signature,
            target,
            is_built_in: self.unit.is_built_in(),
            is_forward: Cell::new(is_forward),
            effects: RefCell::new(Rc::new(effects)),
        });
        self.declare(&heading.name, Symbol::Routines(vec![callable.clone()]));
        // An exported operator takes its priority along.
        if let (Some(priority), TokenKind::Name) = (heading.priority, heading.name.kind)
            && self.unit.exporting
        {
            let name = heading.name.text.clone();
            self.unit.exports.priorities.insert(name, priority);
        }
        callable
    }

    /// The types in which a routine's arguments travel.
    fn handed_types(&self, signature: &Signature) -> Vec<Type> {
        let mut types = Vec::new();
        if signature
            .result
            .is_some_and(|ty| self.types.scalar(ty).is_none())
        {
            types.push(Type::Word);
        }
        for Parameter { passing, ty, .. } in &signature.parameters {
            match passing {
                Passing::Value => types.push(self.types.scalar(*ty).unwrap_or(Type::Word)),
                Passing::Var if !self.types.is_string(*ty) => types.push(Type::Word),
                // An address and a capacity, or an entry and a link.
                _ => types.extend([Type::Word; 2]),
            }
        }
        types
    }

    /// Writes the routine that stands for one of the run-time library where that is an argument.
    fn external(&mut self, wanted: &Token, signature: &Signature, stand_in: Name) -> Target {
        let parameters = signature.parameters.iter().map(|parameter| parameter.ty);
        for ty in parameters.chain(signature.result) {
            self.spread_throughout(ty);
        }
        let mut routine = Routine::new(&stand_in);
        let mut arguments = Vec::new();
        for (place, ty) in self.handed_types(signature).into_iter().enumerate() {
            let parameter = Variable::new(&format!("argument{place}"), ty);
            arguments.push(name(&parameter.name));
            routine.parameters.push(parameter);
        }
        let call = Expr::Call(wanted.text.clone(), arguments);
        routine.result = signature.result.and_then(|ty| self.types.scalar(ty));
        routine.body.push(match routine.result {
            Some(ty) => Stmt::Return(Some(call.convert(ty))),
            None => Stmt::Do(call),
        });
        if !self.unit.is_built_in() && !signature.is_faulty() && !agrees_with_library(&routine) {
            let name = &wanted.text;
            let message = format!("the run-time library has no routine {name} with such a heading");
            self.report(&wanted.span, message);
        }
        self.builder.add(Item::Routine(routine));
        Target::External(wanted.text.clone(), stand_in)
    }
}

/// Lets the back end check a stand-in by itself, so that a fault is the user's and has its line.
fn agrees_with_library(stand_in: &Routine) -> bool {
    let mut main = Routine::new("main");
    main.body = vec![Stmt::Do(name(&stand_in.name))];
    let items = vec![Item::Routine(stand_in.clone()), Item::Routine(main)];
    zam_backend::verify(Module { items }, &crate::library::runtime()).is_ok()
}
