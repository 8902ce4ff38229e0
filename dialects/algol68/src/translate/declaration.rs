//! The items of a series. Each declaration is first announced, and later elaborated in its place.

use zam_backend::runtime::stack_top;
use zam_backend::{Stmt, assign};
use zam_source::{Token, TokenKind};

use super::generator::Bounds;
use super::ranges::{Found, Label, Meaning, PRELUDE};
use super::value::{Form, Origin, Referent, Value};
use super::{Phrase, Translated, Translator, alien};
use crate::modes::{Mode, ModeId, REF_FILE, VOID};
use crate::runtime;
use crate::syntax::{Declarer, Item, Kind, Unit, VariableDefinition};

impl Translator {
    /// Declares what an item defines, so that it can be used before its text.
    pub(super) fn announce(&mut self, item: &Item) -> Option<Found> {
        let (tag, value) = match item {
            Item::Label(tag) => {
                let label = Label {
                    name: self.builder.fresh(&tag.text),
                    routine: self.builder.routine().name.clone(),
                    scope: self.scope(),
                };
                return Some(self.declare(tag, Meaning::Label(label), false));
            }
            Item::Identity(tag, declarer, source) => (tag, self.constant(tag, declarer, source)),
            Item::Variable(variable) => (&variable.name, self.variable(variable)),
            Item::Unit(_) | Item::Completion(_) | Item::Mode(..) | Item::Unknown(_) => return None,
        };
        let value = self.messages.note(value);
        Some(self.declare(tag, value.map_or(Meaning::Unknown, Meaning::Value), false))
    }

    /// Lets an identifier of a phrase with an error hide those outside, unless the range has it.
    pub(super) fn announce_unknown(&mut self, item: &Item) {
        if let Item::Unknown(tag) = item
            && !self.range().identifiers.contains_key(&tag.text)
        {
            self.declare(tag, Meaning::Unknown, true);
        }
    }

    fn constant(&mut self, tag: &Token, declarer: &Declarer, source: &Unit) -> Translated<Value> {
        let mode = self.value_mode(declarer)?;
        self.refuse_void(mode, declarer)?;
        if tag.kind == TokenKind::Symbol {
            self.check_operator(tag, mode)?;
        }
        if self.is_routine_of_mode(source, mode)? {
            let routine = self.builder.fresh(&tag.text);
            return Ok(Value::routine(mode, &routine, self.scope()));
        }
        Ok(match &source.kind {
            Kind::Alien(code) if mode == REF_FILE => {
                Value::settled(mode, [alien::constant(code), 0.into()])
            }
            Kind::Alien(code) => Value::settled(mode, [alien::constant(code)]),
            // The prelude's constants are denotations, and need no cells.
            _ if self.ranges.len() == PRELUDE + 1 => Value {
                digits: None,
                ..self.strong(source, mode)?
            },
            _ => self.identifier_cells(tag, mode),
        })
    }

    /// Whether a source is a routine that needs no coercion, and so can be called by its name.
    fn is_routine_of_mode(&mut self, source: &Unit, mode: ModeId) -> Translated<bool> {
        Ok(match (&source.kind, &self.modes[mode]) {
            (Kind::Routine(text), Mode::Proc(..)) => self.value_mode(&text.declarer)? == mode,
            (Kind::Alien(_), Mode::Proc(..)) => true,
            _ => false,
        })
    }

    /// Room for a constant, which the monitor can show.
    pub(super) fn identifier_cells(&mut self, tag: &Token, mode: ModeId) -> Value {
        let words = self.modes.words(mode);
        let address = self.cells(&tag.text, words);
        self.show(tag, &address, mode, false);
        Value::settled_at(mode, address)
    }

    /// The name of a variable. One on the heap has only its address among the routine's cells.
    fn variable(&mut self, definition: &VariableDefinition) -> Translated<Value> {
        let (tag, on_heap) = (&definition.name, definition.on_heap);
        let mode = self.mode_of(&definition.declarer)?;
        self.refuse_void(mode, &definition.declarer)?;
        let words = if on_heap { 1 } else { self.modes.words(mode) };
        let cells = self.cells(&tag.text, words);
        self.show(tag, &cells, mode, on_heap);
        let (address, scope) = if on_heap {
            (cells.word(0), 0.into())
        } else {
            (cells, self.scope())
        };
        let referent = Referent {
            mode,
            address,
            scope,
        };
        Ok(Value {
            is_dense: true,
            vector: self.vector_cells(&definition.declarer),
            ..self.name_of(referent, Origin::Settled)
        })
    }

    /// `found` is what [`Translator::announce`] has given for the item.
    pub(super) fn item(&mut self, item: &Item, found: Option<Found>) -> Translated {
        let tag = match item {
            Item::Unit(unit) | Item::Completion(unit) => {
                self.builder.emit_all(self.step(unit));
                return self.strong(unit, VOID).map(drop);
            }
            Item::Mode(tag, declarer) => return self.define_maker(tag, declarer),
            Item::Unknown(_) => return Ok(()),
            Item::Label(tag) | Item::Identity(tag, ..) => tag,
            Item::Variable(variable) => &variable.name,
        };
        let found = found.expect("it has been announced");
        match (item, self.identifier(tag, found).meaning.clone()) {
            (_, Meaning::Label(label)) => {
                // A jump out of routines leaves their frames on the stack.
                let mark = self.stack_mark();
                self.builder.emit(Stmt::Label(label.name));
                self.builder.emit(assign(stack_top(), mark));
                if self.features.has_parallel_clause {
                    self.builder.emit(runtime::end_left_processes());
                }
                Ok(())
            }
            (Item::Identity(_, _, source), Meaning::Value(value)) => {
                self.elaborate_constant(tag, found, &value, source)
            }
            (Item::Variable(definition), Meaning::Value(name)) => {
                self.elaborate_variable(definition, found, name)
            }
            _ => Ok(()),
        }
    }

    fn elaborate_constant(
        &mut self,
        tag: &Token,
        found: Found,
        announced: &Value,
        source: &Unit,
    ) -> Translated {
        let Form::At(address) = &announced.form else {
            self.identifier(tag, found).is_passed = true;
            if let Some(routine) = announced.named_routine() {
                // Only its text tells a routine's scope.
                let own = self.routine(routine, &tag.text, announced.mode, source)?;
                self.identifier(tag, found).meaning = Meaning::Value(own);
            }
            return Ok(());
        };
        self.locate(&tag.span, true);
        let value = self.strong(source, announced.mode)?;
        self.settle(address, &value);
        self.elaborated(tag, found);
        Ok(())
    }

    fn elaborate_variable(
        &mut self,
        definition: &VariableDefinition,
        found: Found,
        name: Value,
    ) -> Translated {
        let (tag, declarer) = (&definition.name, &definition.declarer);
        self.locate(&tag.span, true);
        let Referent { mode, address, .. } = self.referent(&name);
        if definition.on_heap {
            let block = self.heap_block(mode);
            self.builder.emit(assign(address.clone(), block));
        }
        // A single word or real needs no first value if it is assigned at once.
        let is_overwritten = definition.initial.is_some()
            && self.bounds_of(declarer)? == Bounds::None
            && self.modes.scalars(mode).is_some_and(|own| own.len() <= 1)
            && !self.modes.contents(mode).has_rows;
        if let Some(vector) = &name.vector {
            self.generate_vector(declarer, &address, vector)?;
        } else if !is_overwritten {
            self.generate(declarer, &address)?;
        }
        self.elaborated(tag, found);
        if let Some(initial) = &definition.initial {
            let source = self.unit(initial)?;
            self.assignation(Phrase::of(name, &tag.span), source)?;
        }
        Ok(())
    }
}
