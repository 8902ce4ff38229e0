//! Which names a text may use, and where.

use std::collections::HashSet;

use zam_source::{Span, Token};

use crate::syntax::Heading;
use crate::translate::Translator;

/// The names that the standard predefines, but for the two files.
const REQUIRED: &str = "abs arctan boolean char chr cos dispose eof eoln exp false get integer ln \
    maxint new odd ord pack page pred put read readln real reset rewrite round sin sqr sqrt succ \
    text true trunc unpack write writeln";

/// The level of the scope with the predefined names.
const PREDEFINED: usize = 0;

/// A place where a name is used, and the level of the scope that gave it its meaning.
pub struct Use {
    span: Span,
    level: usize,
}

/// The names that a parameter list declares.
fn formal_names(heading: &Heading) -> impl Iterator<Item = &Token> {
    heading.formals().into_iter().flat_map(|(name, ranges)| {
        let bounds = ranges.iter().flat_map(|range| &range.bounds);
        std::iter::once(name).chain(bounds)
    })
}

impl Translator<'_> {
    /// `input` and `output` exist only if the heading names them.
    pub(crate) fn note_program_parameters(&mut self, parameters: &[Token]) {
        let required = REQUIRED.split_whitespace().map(Into::into);
        let files = parameters.iter().map(|name| name.text.clone());
        self.unit.history.admitted.extend(required.chain(files));
    }

    /// For a use of `input` or `output`, by name or not.
    pub(crate) fn check_is_program_parameter(&mut self, file: &str, span: &Span) {
        // A faulty heading may have been meant to name it.
        if self.unit.history.admitted.insert(file.into())
            && !self.unit.has_syntax_error_before(span.start)
        {
            let message = format!("in ISO Pascal the program's heading must name {file}");
            self.violation(span, "6.10", message);
        }
    }

    /// A name is looked up.
    pub(crate) fn note_use(&mut self, name: &Token) {
        if !self.unit.iso {
            return;
        }
        let Token { text, span, .. } = name;
        let Some(level) = self.scopes.level_of(text) else {
            return;
        };
        let history = &mut self.unit.history;
        history.uses.entry(text.clone()).or_default().push(Use {
            span: span.clone(),
            level,
        });
        if level != PREDEFINED {
            return;
        }
        if matches!(&**text, "input" | "output") {
            self.check_is_program_parameter(text, span);
        } else if history.admitted.insert(text.clone()) {
            self.violation(
                span,
                "6.2.2.1",
                format!("ISO Pascal does not predefine {text}"),
            );
        }
    }

    /// A definition holds in all of its region, which begins at `start`. So the region must not
    /// have used the name in the meaning of a scope outside a level.
    pub(crate) fn check_is_unused_since(&mut self, name: &Token, start: usize, level: usize) {
        let uses = self.unit.history.uses.get(&name.text).into_iter().flatten();
        let in_region = uses.rev().take_while(|own| own.span.start >= start);
        let Some(first) = in_region.filter(|own| own.level < level).last() else {
            return;
        };
        let message = format!(
            "in ISO Pascal {} cannot have its outer meaning here, as line {} defines it anew",
            self.written(&name.span),
            self.unit.source.line_of(name.span.start),
        );
        self.violation(&first.span.clone(), "6.2.2.9", message);
    }

    /// The region of a parameter includes its list. To be called when that has been translated.
    pub(crate) fn check_formal_names(&mut self, heading: &Heading) {
        for name in formal_names(heading) {
            self.check_is_unused_since(name, heading.name.span.end, usize::MAX);
        }
    }

    /// For the heading of a routine parameter, whose names are never declared.
    pub(crate) fn check_formals_differ(&mut self, heading: &Heading) {
        let mut seen = HashSet::new();
        for name in formal_names(heading).filter(|name| !seen.insert(&name.text)) {
            let message = "in ISO Pascal the parameters of one list have different names";
            self.violation(&name.span, "6.2.2.7", message);
        }
    }
}
