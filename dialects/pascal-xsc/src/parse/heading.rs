//! The headings of procedures, functions and operators.

use zam_source::{Diagnostic, TokenKind};

use super::{Parsed, Parser};
use crate::syntax::{
    Denoter, Heading, IndexRange, Outcome, ParameterType, Priority, ResultType, Section,
};

impl Parser {
    /// heading = "procedure" name [formals] | "function" name [formals] [":" result type]
    ///     | "operator" sign formals [name ":" result type]
    pub(super) fn heading(&mut self) -> Parsed<Heading> {
        let opening = self.tokens.advance();
        let is_operator = opening.is("operator");
        self.nested(|parser| {
            let name = if is_operator {
                parser.tokens.advance()
            } else {
                parser.name()?
            };
            let sections = parser.after("(", |parser| parser.formals(is_operator))?;
            let mut heading = Heading {
                priority: parser.operators.priority(&name),
                name,
                sections: sections.unwrap_or_default(),
                result_name: None,
                result: Outcome::None,
            };
            if is_operator {
                parser.rest_of_operator(&mut heading)?;
            } else if opening.is("function") && parser.tokens.is(";") {
                heading.result = Outcome::LeftOut(parser.tokens.peek().span.clone());
            } else if opening.is("function") {
                heading.result = parser.result_type(&heading)?;
            }
            Ok(heading)
        })
    }

    /// An operator names its result, unless it is `:=`.
    fn rest_of_operator(&mut self, heading: &mut Heading) -> Parsed {
        if !heading.name.is(":=") {
            let hint = "an operator names its result: operator + (a, b: t) sum_ab: t";
            heading.result_name = Some(self.name().map_err(|error| error.hint(hint))?);
            heading.result = self.result_type(heading)?;
        }
        self.check_operands(heading)
    }

    fn check_operands(&mut self, heading: &Heading) -> Parsed {
        let (name, operands) = (&heading.name, heading.formals().len());
        let error = |message| Diagnostic::error(&self.tokens.file, name.span.clone(), message);
        if name.is(":=") {
            let first = heading.sections.first();
            if operands == 2 && matches!(first, Some(Section::Data { is_var: true, .. })) {
                return Ok(());
            }
            return Err(error(
                "`:=` has two operands, and the first is a var parameter",
            ));
        }
        let is_sign = name.is("+") || name.is("-");
        let error = match (operands, heading.priority) {
            (_, None) => error("this is no operator")
                .hint("a new one is first declared as in `priority name = *;`"),
            (1, Some(priority)) if priority == Priority::Monadic || is_sign => return Ok(()),
            (2, Some(priority)) if priority != Priority::Monadic => return Ok(()),
            _ => error("the operator does not take this number of operands"),
        };
        // The text will use it as its heading says.
        match operands {
            1 => self.operators.declare(name, Priority::Monadic),
            _ if heading.priority.is_none_or(|own| own == Priority::Monadic) => {
                self.operators.declare(name, Priority::Multiplying);
            }
            _ => {}
        }
        Err(error)
    }

    /// result type = ":" named type
    fn result_type(&mut self, heading: &Heading) -> Parsed<Outcome> {
        self.tokens.expect(":")?;
        let start = self.start();
        let name = self.name()?;
        self.go_back(start);
        // The bounds of a dynamic result see the parameters.
        self.operators.open_routine(heading);
        let kind = self.nested(Parser::named_type);
        self.operators.close_scope();
        let span = self.tokens.since(name.span.start);
        let denoter = kind.map(|kind| Denoter { kind, span });
        self.go_back(start);
        self.tokens.advance();
        if let (false, Err(error)) = (self.pass_square_brackets(), &denoter) {
            return Err(error.clone());
        }
        Ok(Outcome::Typed(Box::new(ResultType { name, denoter })))
    }

    /// Returns whether they are closed in front of the next `;`.
    fn pass_square_brackets(&mut self) -> bool {
        let mut open = 0;
        while open > 0 || self.tokens.is("[") {
            if self.tokens.at_end() || self.tokens.is(";") {
                return false;
            }
            open += i32::from(self.tokens.is("[")) - i32::from(self.tokens.is("]"));
            self.tokens.place += 1;
        }
        true
    }

    /// formals = "(" formal section {";" formal section} ")"
    ///
    /// An operator may have commas in place of the semicolons.
    fn formals(&mut self, is_operator: bool) -> Parsed<Vec<Section>> {
        let mut sections = vec![self.formal_section()?];
        while self.tokens.eat(";") || is_operator && self.tokens.eat(",") {
            sections.push(self.formal_section()?);
        }
        self.tokens.expect(")")?;
        Ok(sections)
    }

    /// formal section = ["var"] names ":" (named type | dynamic | conformant) | heading
    fn formal_section(&mut self) -> Parsed<Section> {
        if self.tokens.is_any(&["procedure", "function"]) {
            return self.heading().map(Section::Routine);
        }
        let is_var = self.tokens.eat("var");
        let names = self.list(Parser::name)?;
        self.tokens.expect(":")?;
        let ty = if self.at_name() && !self.tokens.ahead(1).is("[") {
            let span = self.tokens.peek().span.clone();
            let kind = self.named_type()?;
            ParameterType::Plain(Denoter { kind, span })
        } else if self.at_name() || self.tokens.is("dynamic") {
            ParameterType::Plain(self.named_in_iso("6.6.3.1", "a parameter")?)
        } else {
            self.conformant()?
        };
        Ok(Section::Data { is_var, names, ty })
    }

    /// conformant = ["packed"] "array" "[" index range {";" index range} "]" "of"
    ///     (conformant | named type)
    fn conformant(&mut self) -> Parsed<ParameterType> {
        let start = self.here();
        let mut ranges = Vec::new();
        while ranges.is_empty() || !self.at_name() {
            let packed = self.tokens.eat("packed");
            if !self.tokens.is("array") || self.tokens.ahead(2).kind != TokenKind::Name {
                let error = self.tokens.expected("the name of a type");
                return Err(error.hint("declare the type in a type part, and name it here"));
            }
            self.tokens.advance();
            self.tokens.expect("[")?;
            ranges.push(self.index_range(packed)?);
            while self.tokens.eat(";") {
                ranges.push(self.index_range(packed)?);
            }
            self.tokens.expect("]")?;
            self.tokens.expect("of")?;
        }
        let element = self.named_in_iso("6.6.3.7.1", "a conformant array's elements")?;
        if ranges.iter().rev().skip(1).any(|range| range.packed) {
            let message = "in ISO Pascal only a conformant array's last dimension can be packed";
            self.violation(start, "6.6.3.7.1", message);
        }
        Ok(ParameterType::Conformant(ranges, element))
    }

    /// index range = name ".." name ":" type
    fn index_range(&mut self, packed: bool) -> Parsed<IndexRange> {
        let low = self.name()?;
        self.tokens.expect("..")?;
        let high = self.name()?;
        self.tokens.expect(":")?;
        self.tokens.enter()?;
        Ok(IndexRange {
            bounds: [low, high],
            packed,
            denoter: self.named_in_iso("6.6.3.7.1", "a conformant array's bounds")?,
        })
    }
}
