//! From text to a [tree](crate::syntax), together with the syntax errors.
//!
//! The parser knows no types, and of names only which are [operators](operators). A module can
//! bring such operators, so a text is parsed in two steps: its head, and then its block.

mod accurate;
mod block;
mod declaration;
mod denoter;
mod expression;
mod heading;
mod lexer;
mod operators;
mod recovery;
mod spelling;
mod statement;

use std::collections::HashSet;
use std::rc::Rc;

use zam_source::{Diagnostic, Failure, SourceFile, Span, Token, TokenKind, Tokens};

pub use self::accurate::{TRANSFER_FUNCTIONS, exact_operand_hint};
pub use self::lexer::scan;
pub use self::operators::Operators;
use self::recovery::Recovery;
use crate::syntax::{Block, Head, Use};
use crate::violation::Violation;

type Parsed<T = ()> = Result<T, Diagnostic>;

/// What is wrong with a text.
#[derive(Default)]
pub struct Faults {
    pub errors: Vec<Failure>,
    /// The names and labels in the declarations that had to be skipped. Any may be declared there.
    pub skipped_names: HashSet<Rc<str>>,
    /// In the order of the text.
    pub suspects: Vec<Suspect>,
}

/// A name that is used just in front of a syntax error. If it is not declared, it is most likely a
/// misspelt reserved word, and the real cause.
pub struct Suspect {
    pub name: Token,
    /// The number of that error.
    pub error: usize,
}

/// Reads one program or module.
pub struct Parser {
    tokens: Tokens,
    iso: bool,
    is_module: bool,
    operators: Operators,
    /// For messages: what may follow the statement in hand.
    after_statement: &'static str,
    recovery: Recovery,
    violations: Vec<Violation>,
}

impl Parser {
    /// A parser at the start of a text.
    pub fn new(file: &SourceFile, iso: bool) -> Parser {
        let (tokens, lexical_errors) = scan(file, iso);
        let violations = iso.then(|| spelling::violations(tokens.all()));
        Parser {
            violations: violations.unwrap_or_default(),
            tokens,
            iso,
            is_module: false,
            operators: Operators::default(),
            after_statement: "",
            recovery: Recovery::new(lexical_errors),
        }
    }

    /// head = unit heading {use clause}
    pub fn head(&mut self, must_be_module: bool) -> Head {
        self.is_module = self.tokens.eat("module");
        if must_be_module && !self.is_module {
            self.report(self.tokens.expected("`module`"));
        }
        let mut head = Head {
            is_module: self.is_module,
            ..Head::default()
        };
        head.parameters = self.definition(Parser::unit_heading).unwrap_or_default();
        while self.tokens.eat("use") {
            match self.definition(Parser::use_clause) {
                Some(uses) => head.uses.extend(uses),
                None => head.lacks_a_use = true,
            }
        }
        head
    }

    /// unit heading = ("program" name ["(" names ")"] | "module" name) ";"
    fn unit_heading(&mut self) -> Parsed<Vec<Token>> {
        if !self.is_module {
            self.tokens.expect("program")?;
        }
        self.name()?;
        if self.is_module || !self.tokens.eat("(") {
            return Ok(Vec::new());
        }
        let parameters = self.list(Parser::name)?;
        self.tokens.expect(")")?;
        Ok(parameters)
    }

    /// use clause = "use" ["global"] names ";"
    fn use_clause(&mut self) -> Parsed<Vec<Use>> {
        let is_global = self.tokens.eat("global");
        self.list(|parser| {
            let module = parser.name()?;
            Ok(Use { module, is_global })
        })
    }

    /// unit = head block "."
    pub fn rest_of_unit(&mut self, imported: Operators) -> Block {
        self.operators = imported;
        self.operators.open_scope();
        let block = self.block(".");
        self.check_remaining_routines();
        block
    }

    /// The names that were taken for fields and could be operators, in the order of the text.
    pub fn take_guessed_fields(&mut self) -> Vec<Token> {
        std::mem::take(&mut self.operators.guessed_fields)
    }

    /// Where the text has left ISO 7185's grammar.
    pub fn take_violations(&mut self) -> Vec<Violation> {
        std::mem::take(&mut self.violations)
    }

    /// Notes that the text from an offset up to here leaves that grammar.
    fn violation(&mut self, start: usize, clause: &'static str, message: &str) {
        if self.iso {
            let span = self.tokens.since(start);
            self.violations.push(Violation::new(&span, clause, message));
        }
    }

    /// The same for the next symbol.
    fn violation_ahead(&mut self, clause: &'static str, message: &str) {
        if self.iso {
            let span = &self.tokens.peek().span;
            self.violations.push(Violation::new(span, clause, message));
        }
    }

    /// What has been found wrong.
    pub fn into_faults(self) -> Faults {
        self.recovery.into_faults()
    }

    fn name(&mut self) -> Parsed<Token> {
        self.tokens.eat_kind(TokenKind::Name).ok_or_else(|| {
            let error = self.tokens.expected("a name");
            if lexer::is_reserved_by_the_book(self.tokens.peek()) {
                error.hint("PASCAL-XSC reserves this word; a .pas file may use it as a name")
            } else {
                error
            }
        })
    }

    /// A name that must have been declared.
    fn used_name(&mut self) -> Parsed<Token> {
        self.recovery.note_use(self.tokens.place);
        self.name()
    }

    fn at_name(&self) -> bool {
        self.tokens.peek().kind == TokenKind::Name
    }

    /// Where the next token starts in the text.
    fn here(&self) -> usize {
        self.tokens.peek().span.start
    }

    /// list = one {"," one}
    fn list<T>(&mut self, mut one: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut all = vec![one(self)?];
        while self.tokens.eat(",") {
            all.push(one(self)?);
        }
        Ok(all)
    }

    /// Parses a part if a symbol comes next.
    fn after<T>(
        &mut self,
        symbol: &str,
        part: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        self.tokens.eat(symbol).then(|| part(self)).transpose()
    }

    /// Parses a part one level deeper. What it enters itself is left too.
    fn nested<T>(&mut self, part: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.tokens.enter()?;
        let result = part(self);
        self.tokens.depth = depth;
        result
    }
}

/// The error for a symbol that stands where another is wanted, if only a name's meaning shows that.
pub fn expected(file: &SourceFile, wanted: &str, found: &Span) -> Diagnostic {
    let message = match &file.text()[found.clone()] {
        "" => format!("expected {wanted}, found the end of the text"),
        text => format!("expected {wanted}, found `{text}`"),
    };
    Diagnostic::error(file, found.clone(), message)
}

/// The error for a variable that opens a statement and has no `:=` after it.
pub fn assignment_expected(file: &SourceFile, found: &Token) -> Diagnostic {
    let error = expected(file, "`:=`", &found.span);
    if found.is("=") {
        error.hint("`=` compares; `:=` assigns")
    } else {
        error
    }
}
