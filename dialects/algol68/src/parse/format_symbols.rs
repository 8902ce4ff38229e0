//! The lexer's part in a format text, where each letter is a token. The clause after `n`, `f` or
//! `g` is ordinary text again, and may hold formats of its own.

use zam_source::{Diagnostic, Scanner, Token, TokenKind};

use super::brackets::{Role, role};
use super::symbols::spaced;

/// The two `$` of a format, which the brackets' matcher must tell apart.
pub const OPENING: &str = "$";
pub const CLOSING: &str = "$ ";

const LETTERS: &str = "abcdefgiklnopqrsxyz";
const SIGNS: &str = "+-.%,()";

enum Level {
    Format,
    /// With the number of its open brackets.
    Clause(usize),
}

/// The formats and their clauses that are open, the innermost last.
#[derive(Default)]
pub struct Formats {
    levels: Vec<Level>,
    /// Whether a `%` still waits for its letter, which then takes no clause.
    is_after_percent: bool,
}

impl Formats {
    /// Whether a character is this lexer's, and not the ordinary one's. That keeps the blanks, the
    /// literals and the comments.
    pub fn claims(&self, scanner: &Scanner<'_>, first: char) -> bool {
        let opens_comment = ["#", "¢", "CO", "PR"]
            .iter()
            .any(|own| scanner.rest().starts_with(own));
        let is_ordinary = first.is_whitespace() || first == '"' || opens_comment;
        first == '$' || matches!(self.levels.last(), Some(Level::Format)) && !is_ordinary
    }

    /// Follows the brackets among the ordinary tokens, to find where a clause ends.
    pub fn note(&mut self, token: &Token) {
        if let Some(Level::Clause(depth)) = self.levels.last_mut() {
            match role(token) {
                // It is closed by a `DO`, which opens in turn.
                Some(Role::Opening) if token.is("WHILE") => {}
                Some(Role::Opening) => *depth += 1,
                Some(Role::Closing) if *depth > 1 => *depth -= 1,
                Some(Role::Closing) => drop(self.levels.pop()),
                _ => {}
            }
        }
    }

    fn letter(&mut self, scanner: &mut Scanner<'_>, letter: char) {
        scanner.take();
        scanner.push(TokenKind::Name, scanner.taken());
        let ends_percent = letter != 'n' && std::mem::take(&mut self.is_after_percent);
        let rest = scanner.rest().trim_start();
        let opens_clause = ["(", "BEGIN", "IF", "CASE"]
            .iter()
            .any(|own| rest.starts_with(own));
        if "nfg".contains(letter) && opens_clause && !ends_percent {
            self.levels.push(Level::Clause(0));
        }
    }

    /// After an error the format counts as ended, since its `$` may be missing.
    pub fn token(&mut self, scanner: &mut Scanner<'_>, first: char) -> Result<(), Diagnostic> {
        if scanner.eat("$") {
            let is_closing = self
                .levels
                .pop_if(|own| matches!(own, Level::Format))
                .is_some();
            self.levels.extend((!is_closing).then_some(Level::Format));
            scanner.push(
                TokenKind::Symbol,
                if is_closing { CLOSING } else { OPENING },
            );
        } else if first.is_ascii_digit() {
            let digits = spaced(scanner, |next| next.is_ascii_digit());
            scanner.push(TokenKind::Number, &digits);
        } else if LETTERS.contains(first) {
            self.letter(scanner, first);
        } else if SIGNS.contains(first) {
            scanner.take();
            scanner.push(TokenKind::Symbol, scanner.taken());
            self.is_after_percent |= first == '%';
        } else {
            scanner.take();
            let error = scanner.error(format!("`{first}` has no meaning in a format"));
            self.pass_rest(scanner);
            return Err(error);
        }
        Ok(())
    }

    /// Passes the rest of a faulty format. One that does not end on its line has lost its `$`.
    fn pass_rest(&mut self, scanner: &mut Scanner<'_>) {
        let line = scanner.rest().lines().next().unwrap_or_default();
        match line.split_once('$') {
            Some((rest, _)) => drop(scanner.eat(rest)),
            None => drop(self.levels.pop()),
        }
    }
}
