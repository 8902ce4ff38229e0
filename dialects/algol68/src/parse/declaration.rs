//! Declarations.

use std::rc::Rc;

use super::outline::{TAG_DECLARATIONS, defined_tag};
use super::{Parsed, Parser};
use crate::syntax::{Declarer, Item, Unit, VariableDefinition};

/// The declarer of all the definitions of a declaration. Without one, each is a routine text.
type Common = Option<Rc<Declarer>>;

impl Parser<'_> {
    pub(super) fn at_declaration(&self) -> bool {
        let first = usize::from(self.tokens.is_any(&["LOC", "HEAP"]));
        let is_procedure = self.tokens.ahead(first).is("PROC") && self.is_name(first + 1);
        self.tokens.is_any(&TAG_DECLARATIONS)
            || is_procedure
            || self
                .after_declarer(first)
                .is_some_and(|end| self.is_name(end))
    }

    /// declaration = ("MODE" | "PRIO" | "OP" [plan]) tag_definition {"," tag_definition}
    ///             | ["LOC" | "HEAP"] ("PROC" | declarer) definition {"," definition}
    ///
    /// Passes the comma after it too, and says whether there is one.
    pub(super) fn declaration(&mut self, items: &mut Vec<Item>) -> Parsed<bool> {
        let mut words = TAG_DECLARATIONS.into_iter().chain(["LOC", "HEAP"]);
        let word = words.find(|word| self.tokens.eat(word));
        let common = self.common_declarer(word)?;
        loop {
            let has_next_definition = match word {
                Some(word @ ("MODE" | "OP" | "PRIO")) => {
                    items.extend(self.tag_definition(word, &common)?);
                    defined_tag(&self.tokens, 1).is_some()
                }
                _ => {
                    items.push(self.definition(word, &common)?);
                    self.is_name(1)
                }
            };
            let has_comma = self.tokens.eat(",");
            if !has_comma || !has_next_definition {
                return Ok(has_comma);
            }
        }
    }

    fn common_declarer(&mut self, word: Option<&str>) -> Parsed<Common> {
        let start = self.tokens.peek().span.start;
        Ok(match word {
            Some("OP") if self.opens_declarers(0) => {
                let plan = self.plan()?;
                Some(self.declarer_since(start, plan))
            }
            Some("MODE" | "OP" | "PRIO") => None,
            _ if self.is_name(1) && self.tokens.eat("PROC") => None,
            _ => Some(self.declarer()?),
        })
    }

    /// source = unit | routine_text, with its declarer
    fn source(&mut self, common: &Common) -> Parsed<(Rc<Declarer>, Unit)> {
        match common {
            Some(declarer) => Ok((declarer.clone(), self.unit()?)),
            None => self.routine_text(),
        }
    }

    /// tag_definition = (bold_word | operator) "=" (declarer | source | priority)
    ///
    /// A priority gives no item: the outline has noted it.
    fn tag_definition(&mut self, word: &str, plan: &Common) -> Parsed<Option<Item>> {
        let Some((tag, length)) = defined_tag(&self.tokens, 0) else {
            return Err(self.expected("a bold word or an operator, and `=`"));
        };
        self.tokens.place += length;
        match word {
            "MODE" if !tag.text.starts_with(char::is_uppercase) => {
                Err(self.error(&tag.span, "a mode is named by a bold word"))
            }
            "MODE" => Ok(Some(Item::Mode(tag, self.declarer()?))),
            "OP" => {
                let (declarer, unit) = self.source(plan)?;
                Ok(Some(Item::Identity(tag, declarer, unit)))
            }
            _ if matches!(self.tokens.peek().text.parse(), Ok(1..=9)) => {
                self.tokens.advance();
                Ok(None)
            }
            _ => Err(self.expected("a priority from 1 to 9")),
        }
    }

    /// definition = identifier ["=" source | ":=" source]
    fn definition(&mut self, generator: Option<&str>, common: &Common) -> Parsed<Item> {
        let name = self.identifier()?;
        if generator.is_none() && self.tokens.eat("=") {
            let (declarer, unit) = self.source(common)?;
            return Ok(Item::Identity(name, declarer, unit));
        }
        let (declarer, initial) = match common {
            Some(declarer) if !self.tokens.is(":=") => (declarer.clone(), None),
            _ => {
                self.tokens.expect(":=")?;
                let (declarer, unit) = self.source(common)?;
                (declarer, Some(unit))
            }
        };
        Ok(Item::Variable(VariableDefinition {
            name,
            on_heap: generator == Some("HEAP"),
            declarer,
            initial,
        }))
    }
}
