//! Ranges: what their identifiers mean, and the scopes of their names.

use std::collections::HashMap;
use std::rc::Rc;

use zam_backend::{Alarm, Expr, Name, Type, Variable, assign, name};
use zam_source::{Failure, Span, Token, TokenKind, closest};

use super::indicant::Indicant;
use super::value::Value;
use super::{Code, Translated, Translator};

/// The identifiers of binary transput.
const BINARY: [&str; 5] = ["putbin", "getbin", "readbin", "writebin", "printbin"];

/// After so many messages, looking for a similar name is not worth its time.
const MOST_GUESSES: usize = 50;
/// The place of the prelude among the ranges.
pub const PRELUDE: usize = 0;

#[derive(Clone)]
pub struct Label {
    pub name: Name,
    pub routine: Name,
    pub scope: Expr,
}

#[derive(Clone)]
pub enum Meaning {
    Value(Value),
    Label(Label),
    /// Its declaration has an error.
    Unknown,
}

pub struct Identifier {
    pub meaning: Meaning,
    /// Whether the text of its declaration has been passed.
    pub is_passed: bool,
    /// A cell that tells whether its declaration has been elaborated, if a use could come before.
    pub is_ready: Option<Expr>,
}

#[derive(Default)]
pub struct Range {
    /// An operator has several meanings.
    pub identifiers: HashMap<Rc<str>, Vec<Identifier>>,
    pub indicants: HashMap<Rc<str>, Indicant>,
    pub span: Span,
    /// Its routine's place among those that are open.
    pub body: usize,
    /// How many ranges with declarations that routine has open, with this one.
    pub depth: i64,
    /// Whether a local generator's name ends with it. A label or a loop's counter alone does not
    /// make it so.
    pub is_local: bool,
    /// Whether something of it has been used ahead of its text, so that declarations may be passed
    /// over.
    pub is_out_of_order: bool,
    /// What is done on entering it.
    pub opening: Code,
}

/// Which meaning of a name in which range.
#[derive(Clone, Copy)]
pub struct Found {
    pub range: usize,
    pub place: usize,
}

impl Range {
    /// Gives the meaning's place among those of its name.
    pub fn add(&mut self, name: Rc<str>, meaning: Meaning, is_passed: bool) -> usize {
        let meanings = self.identifiers.entry(name).or_default();
        meanings.push(Identifier {
            meaning,
            is_passed,
            is_ready: None,
        });
        meanings.len() - 1
    }
}

impl Translator {
    /// The range in hand.
    pub(super) fn range(&mut self) -> &mut Range {
        self.ranges.last_mut().expect("the prelude is always open")
    }

    pub(super) fn open_range(&mut self, span: &Span, declares: bool) {
        let body = self.builder.depth();
        let outer = self.ranges.last().filter(|outer| outer.body == body);
        // From -1, so that the program's outermost names last as long as the heap's.
        let outer_depth = outer.map_or(-1, |outer| outer.depth);
        self.ranges.push(Range {
            span: span.clone(),
            body,
            depth: outer_depth + i64::from(declares),
            is_local: declares,
            ..Range::default()
        });
    }

    pub(super) fn scope_of_range(&self, range: usize) -> Expr {
        let Range { body, depth, .. } = self.ranges[range];
        match &self.bodies[body].level {
            Expr::Word(_) => depth.max(0).into(),
            level => level.clone() + depth,
        }
    }

    /// That of the range in hand.
    pub(super) fn scope(&self) -> Expr {
        self.scope_of_range(self.ranges.len() - 1)
    }

    /// That of a name which `LOC` generates here.
    pub(super) fn local_scope(&self) -> Expr {
        let local = self.ranges.iter().rposition(|range| range.is_local);
        self.scope_of_range(local.unwrap_or(PRELUDE))
    }

    pub(super) fn declare(&mut self, tag: &Token, meaning: Meaning, is_passed: bool) -> Found {
        let place = self.range().add(tag.text.clone(), meaning, is_passed);
        if place > 0 && tag.kind == TokenKind::Name {
            let message = format!("{} is declared twice in this range", self.written(tag));
            self.messages.report(self.error(&tag.span, message));
        }
        Found {
            range: self.ranges.len() - 1,
            place,
        }
    }

    /// An identifier with its spaces.
    pub(super) fn written(&self, tag: &Token) -> &str {
        &self.file.text()[tag.span.clone()]
    }

    pub(super) fn identifier(&mut self, tag: &Token, found: Found) -> &mut Identifier {
        let meanings = self.ranges[found.range].identifiers.get_mut(&tag.text);
        &mut meanings.expect("it has been found")[found.place]
    }

    /// The routines between a range and here cannot outlive it.
    pub(super) fn note_use(&mut self, range: usize) {
        for body in &mut self.bodies[self.ranges[range].body + 1..] {
            body.newest_used = body.newest_used.max(range);
        }
    }

    pub(super) fn find(&self, tag: &Token) -> Option<Found> {
        let declares = |range: &Range| range.identifiers.contains_key(&tag.text);
        let range = self.ranges.iter().rposition(declares)?;
        Some(Found { range, place: 0 })
    }

    pub(super) fn undeclared(&self, tag: &Token) -> Failure {
        if BINARY.contains(&&*tag.text) {
            return self.error(&tag.span, "binary transput is left out of this ALGOL 68");
        }
        let error = self.error(&tag.span, format!("{} is not declared", self.written(tag)));
        if self.messages.so_far().len() >= MOST_GUESSES {
            return error;
        }
        let known = self.ranges.iter().flat_map(|own| own.identifiers.keys());
        match closest(&tag.text, known.map(|name| &**name)) {
            Some(near) => error.hint(format!("did you mean {near}?")),
            None => error,
        }
    }

    /// The meaning of an applied occurrence. A routine that is declared by its text is there from
    /// the start of its range.
    pub(super) fn apply(&mut self, tag: &Token, found: Found) -> Translated<Meaning> {
        self.note_use(found.range);
        let identifier = self.identifier(tag, found);
        let meaning = identifier.meaning.clone();
        let is_early = !identifier.is_passed;
        self.ranges[found.range].is_out_of_order |= is_early;
        match &meaning {
            Meaning::Unknown => return Err(Failure::AlreadyReported),
            Meaning::Value(value) if is_early && value.named_routine().is_none() => {
                self.watch(tag, found);
            }
            Meaning::Value(value) if found.range == PRELUDE => self.want(value),
            _ => {}
        }
        if let Some(is_ready) = self.identifier(tag, found).is_ready.clone() {
            let message = format!("{} is used before its declaration is elaborated", tag.text);
            self.forbid(!is_ready, Alarm::Undefined, &message);
        }
        Ok(meaning)
    }

    /// Gives an identifier the cell that tells whether it is ready.
    fn watch(&mut self, tag: &Token, found: Found) {
        if self.identifier(tag, found).is_ready.is_some() {
            return;
        }
        let flag = self.builder.fresh("is_ready");
        let range = &mut self.ranges[found.range];
        let owner = self.builder.routine_at(range.body);
        owner.locals.push(Variable::new(&flag, Type::Word));
        range.opening.push(assign(name(&flag), false));
        self.identifier(tag, found).is_ready = Some(name(&flag));
    }

    /// Ends the declaration of an identifier of the range in hand.
    pub(super) fn elaborated(&mut self, tag: &Token, found: Found) {
        if self.range().is_out_of_order {
            self.watch(tag, found);
        }
        let identifier = self.identifier(tag, found);
        identifier.is_passed = true;
        if let Some(flag) = identifier.is_ready.clone() {
            self.builder.emit(assign(flag, true));
        }
    }
}
