//! Terms. An operator takes everything to its right as its right operand.

use zam_source::{Token, TokenKind};

use super::{Parsed, Parser, VECTOR_HINT, ends_line};
use crate::syntax::{Form, Mixed, RELATIONS, Term};

const OPERATORS: [&str; 10] = ["+", "-", "×", "÷", "*", "|", "⌈", "⌊", "∧", "∨"];
/// It also stands between the dimensions of a special matrix.
const TIMES: &str = "×";
/// The symbols that can only begin an operand.
const OPENINGS: [&str; 9] = ["(", "¬", "α", "ω", "ε", "ι", "μ", "ν", "ρ"];
/// The mixed operations that stand between their operands.
const MIXED: [(&str, Mixed); 8] = [
    ("/", Mixed::Compress),
    ("\\", Mixed::Expand),
    ("⊕", Mixed::Catenate),
    ("⊥", Mixed::BaseValue),
    ("↑", Mixed::RotateLeft),
    ("⇑", Mixed::RotateLeft),
    ("↓", Mixed::RotateRight),
    ("⇓", Mixed::RotateRight),
];

fn mixed(operation: Mixed, by_columns: bool, operands: Vec<Term>) -> Form {
    Form::Mixed {
        operation,
        by_columns,
        operands,
    }
}

/// Whether a token is a name, a number or a text.
fn is_plain_operand(token: &Token) -> bool {
    !matches!(token.kind, TokenKind::Symbol | TokenKind::End)
}

impl Parser {
    fn since(&self, start: usize, form: Form) -> Term {
        let span = self.tokens.since(start);
        Term { form, span }
    }

    fn at_operator(&self) -> bool {
        self.tokens.is_any(&OPERATORS)
            || self.tokens.is_any(&RELATIONS)
            || self.is_word("gcd")
            || self.is_word("lcm")
    }

    /// Takes a sign, and says whether it is doubled.
    fn doubled(&mut self) -> bool {
        let first = self.tokens.advance();
        self.tokens.peek().span.start == first.span.end && self.tokens.eat(&first.text)
    }

    /// In the last operand of a mesh or mask, its sign is an operator only in front of an operand.
    fn at_closing(&self) -> bool {
        let is_doubled = self.tokens.ahead(1).is(self.closing);
        let next = self.tokens.ahead(1 + usize::from(is_doubled));
        let opens = is_plain_operand(next) || OPENINGS.iter().any(|opening| next.is(opening));
        self.tokens.is(self.closing) && !opens
    }

    /// term = reduction | ("+" | "-" | "¬") term | "⊥" term | multiple [dyadic]
    pub(super) fn term(&mut self) -> Parsed<Term> {
        let depth = self.tokens.enter()?;
        let start = self.tokens.peek().span.start;
        let may_reduce = self.at_operator() || self.tokens.is_any(&["α", "ω"]);
        let form = if may_reduce && self.tokens.ahead(1).is("/") {
            self.reduction()?
        } else if self.tokens.is_any(&["+", "-", "¬"]) {
            Form::Basic(self.tokens.advance().text, vec![self.term()?])
        } else if self.tokens.is("⊥") {
            let radix = Term {
                form: Form::Number(2.0),
                span: self.tokens.peek().span.clone(),
            };
            mixed(Mixed::BaseValue, self.doubled(), vec![radix, self.term()?])
        } else {
            let left = self.multiple()?;
            self.dyadic(left)?
        };
        self.tokens.depth = depth;
        Ok(self.since(start, form))
    }

    /// reduction = (operator | "α" | "ω") ("/" | "//") term
    fn reduction(&mut self) -> Parsed<Form> {
        let sign = self.tokens.advance().text;
        let by_columns = self.doubled();
        let operand = self.term()?;
        Ok(match &*sign {
            "α" => mixed(Mixed::Prefix, by_columns, vec![operand]),
            "ω" => mixed(Mixed::Suffix, by_columns, vec![operand]),
            _ => Form::Reduce {
                sign,
                by_columns,
                operand: Box::new(operand),
            },
        })
    }

    /// dyadic = (operator ["." operator] | mixed [mixed]) term
    fn dyadic(&mut self, left: Term) -> Parsed<Form> {
        if self.closing == TIMES && self.tokens.is(TIMES) && !self.tokens.ahead(1).is(".") {
            return Ok(left.form);
        }
        if self.at_operator() {
            let first = self.tokens.advance().text;
            if !self.tokens.eat(".") {
                return Ok(Form::Basic(first, vec![left, self.term()?]));
            }
            if !self.at_operator() {
                return Err(self.tokens.expected("an operator"));
            }
            let signs = [first, self.tokens.advance().text];
            return Ok(Form::Product(signs, Box::new([left, self.term()?])));
        }
        let found = MIXED.into_iter().find(|(sign, _)| self.tokens.is(sign));
        let Some((sign, operation)) = found.filter(|_| !self.at_closing()) else {
            self.refuse_neighbour(&left)?;
            return Ok(left.form);
        };
        let by_columns = self.doubled() || matches!(sign, "⇑" | "⇓");
        Ok(mixed(operation, by_columns, vec![left, self.term()?]))
    }

    /// APL and algebra both let operands stand side by side, and this notation does not.
    fn refuse_neighbour(&self, left: &Term) -> Parsed<()> {
        let next = self.tokens.peek();
        if !is_plain_operand(next) && !next.is("(") {
            return Ok(());
        }
        let hint = match &left.form {
            Form::Special(_, _, dimensions) if dimensions.is_empty() => {
                "a dimension stands in brackets, as in ι(5)"
            }
            Form::Number(_) if next.kind != TokenKind::Number => {
                "a product is written with its sign, as in 2 × x"
            }
            Form::Name(_) if next.is("(") => "a subscript is written x[i], and a product x × (y)",
            _ => VECTOR_HINT,
        };
        let error = self.tokens.expected("an operator between these operands");
        Err(error.hint(hint))
    }

    /// multiple = subscripted [subscripted], where the second begins with "ε"
    fn multiple(&mut self) -> Parsed<Term> {
        let factor = self.subscripted()?;
        if !self.tokens.is("ε") {
            return Ok(factor);
        }
        let start = factor.span.start;
        let operands = vec![factor, self.subscripted()?];
        Ok(self.since(start, Form::Basic(TIMES.into(), operands)))
    }

    /// subscripted = primary {"[" subscript [";" subscript] "]"}
    fn subscripted(&mut self) -> Parsed<Term> {
        let start = self.tokens.peek().span.start;
        let form = self.primary()?;
        let mut term = self.since(start, form);
        while self.tokens.eat("[") {
            self.tokens.enter()?;
            let subscripts = self.enclosed("]", |parser| parser.list(";", Self::subscript))?;
            if subscripts.len() > 2 {
                let message = "an array has one subscript or two";
                return Err(self.error(self.tokens.since(start), message));
            }
            term = self.since(start, Form::Index(Box::new(term), subscripts));
        }
        Ok(term)
    }

    /// subscript = [term]
    fn subscript(&mut self) -> Parsed<Option<Term>> {
        if self.tokens.is_any(&[";", "]"]) {
            return Ok(None);
        }
        self.term().map(Some)
    }

    /// primary = number | text | name | "read" | special | merger | "(" display
    ///         | "⌊" term "⌋" | "⌈" term "⌉" | ("ν" | "μ" | "ρ") "(" display
    fn primary(&mut self) -> Parsed<Form> {
        if self.tokens.is_any(&["/", "\\"]) {
            return self.merger();
        }
        let place = self.tokens.place;
        let token = self.tokens.advance();
        let is_reserved = !self.specified.contains(&token.text);
        Ok(match (token.kind, &*token.text) {
            (TokenKind::Number, digits) => match zam_backend::decimal_real(digits, 0) {
                Some(value) => Form::Number(value),
                None => return Err(self.error(token.span, "this number is too large")),
            },
            (TokenKind::Text, _) => Form::Text(token.text),
            (TokenKind::Name, "read") if is_reserved => Form::Read,
            (TokenKind::Name, "E" | "I") if is_reserved => self.special(token, 2)?,
            (TokenKind::Name, _) => Form::Name(token.text),
            (_, "α" | "ω" | "ε" | "ι") => self.special(token, 1)?,
            (_, "⌊") => Form::Basic(token.text, vec![self.enclosed("⌋", Self::term)?]),
            (_, "⌈") => Form::Basic(token.text, vec![self.enclosed("⌉", Self::term)?]),
            (_, "ν") => mixed(Mixed::Dimension, false, vec![self.argument()?]),
            (_, "μ") => mixed(Mixed::Dimension, true, vec![self.argument()?]),
            (_, "ρ") => mixed(Mixed::Representation, false, vec![self.argument()?]),
            (_, "(") => self.display()?,
            _ => {
                self.tokens.place = place;
                return Err(self.tokens.expected("an operand"));
            }
        })
    }

    /// argument = "(" display
    fn argument(&mut self) -> Parsed<Term> {
        let start = self.tokens.expect("(")?.span.start;
        let form = self.display()?;
        Ok(self.since(start, form))
    }

    /// display = [terms {";" terms}] ")"
    fn display(&mut self) -> Parsed<Form> {
        if self.tokens.eat(")") {
            return Ok(Form::Display(vec![Vec::new()]));
        }
        let mut rows = self.enclosed(")", |parser| parser.list(";", Self::terms))?;
        let is_one_term = rows.len() == 1 && rows[0].len() == 1;
        if is_one_term {
            return Ok(rows[0].swap_remove(0).form);
        }
        Ok(Form::Display(rows))
    }

    /// terms = term {"," term}
    fn terms(&mut self) -> Parsed<Vec<Term>> {
        self.list(",", Self::term)
    }

    /// special = (("α" | "ω" | "ε" | "ι") ["[" term "]"] | "E" | "I") ["(" dimensions ")"]
    fn special(&mut self, sign: Token, rank: usize) -> Parsed<Form> {
        let mut superscript = None;
        if rank == 1 && self.tokens.eat("[") {
            superscript = Some(Box::new(self.enclosed("]", Self::term)?));
        }
        let mut dimensions = Vec::new();
        if self.tokens.eat("(") {
            dimensions = self.enclosed(")", |parser| parser.dimensions(rank))?;
        }
        let span = self.tokens.since(sign.span.start);
        if matches!(&*sign.text, "α" | "ω") && superscript.is_none() {
            return Err(self.error(span, "this needs its number of ones, as in α[2](5)"));
        }
        if !dimensions.is_empty() && dimensions.len() != rank {
            let message = "a special vector has one dimension, and a special matrix two";
            let hint = "write ε(n) or E(m × n), with a product inside in brackets of its own";
            return Err(self.error(span, message).hint(hint));
        }
        Ok(Form::Special(sign.text, superscript, dimensions))
    }

    /// dimensions = terms | term "×" term
    fn dimensions(&mut self, rank: usize) -> Parsed<Vec<Term>> {
        if rank == 1 || self.has_comma_before_closing() {
            return self.terms();
        }
        self.closing = TIMES;
        self.list(TIMES, Self::term)
    }

    /// Whether the bracket in hand has a comma of its own.
    fn has_comma_before_closing(&self) -> bool {
        let mut depth = 0;
        let rest = self.tokens.all()[self.tokens.place..].iter();
        for token in rest.take_while(|token| !ends_line(token)) {
            depth += i32::from(token.is("(")) - i32::from(token.is(")"));
            if depth < 0 || depth == 0 && token.is(",") {
                return depth == 0;
            }
        }
        false
    }

    /// merger = sign term "," term "," term sign, where the sign is "/", "//", "\" or "\\"
    fn merger(&mut self) -> Parsed<Form> {
        let (sign, operation) = if self.tokens.is("/") {
            ("/", Mixed::Mask)
        } else {
            ("\\", Mixed::Mesh)
        };
        let by_columns = self.doubled();
        let left = self.enclosed(",", Self::term)?;
        let selector = self.enclosed(",", Self::term)?;
        let right = self.enclosed(sign, |parser| {
            parser.closing = sign;
            parser.term()
        })?;
        if by_columns {
            self.tokens.expect(sign)?;
        }
        Ok(mixed(operation, by_columns, vec![left, selector, right]))
    }
}
