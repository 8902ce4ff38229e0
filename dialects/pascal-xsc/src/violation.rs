//! What ISO 7185 forbids, although it has a meaning here.

use zam_source::{Diagnostic, SourceFile, Span};

/// A place where a text leaves the standard.
pub struct Violation {
    pub span: Span,
    /// The number of the clause with the rule.
    pub clause: &'static str,
    pub message: String,
    /// Whether it stays a warning where the compiler is strict.
    pub is_tolerated: bool,
}

impl Violation {
    /// The message says what the standard wants.
    pub fn new(span: &Span, clause: &'static str, message: impl Into<String>) -> Violation {
        Violation {
            span: span.clone(),
            clause,
            message: message.into(),
            is_tolerated: false,
        }
    }

    /// An error if the compiler is strict, and else a warning.
    pub fn diagnostic(self, file: &SourceFile, is_strict: bool) -> Diagnostic {
        let report = if is_strict && !self.is_tolerated {
            Diagnostic::error
        } else {
            Diagnostic::warning
        };
        let rule = format!("the rule is in ISO 7185, clause {}", self.clause);
        report(file, self.span, self.message).hint(rule)
    }
}
