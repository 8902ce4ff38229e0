//! Types as they are written.

use zam_source::{Token, TokenKind};

use super::{Parsed, Parser};
use crate::syntax::{
    BoundPair, Choice, Denoter, DenoterKind, Fields, Size, SizeKind, Typed, VariantPart,
};

/// What the dimensions of a `dynamic array` may be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dimensions {
    Stars,
    StarsOrBounds,
}

impl Parser {
    /// typed names = names ":" type
    pub(super) fn typed_names(&mut self) -> Parsed<Typed> {
        let names = self.list(Parser::name)?;
        self.tokens.expect(":")?;
        let denoter = self.bounded_denoter()?;
        Ok(Typed { names, denoter })
    }

    /// A type where a dynamic array has no bounds.
    pub(super) fn denoter(&mut self) -> Parsed<Denoter> {
        self.any_denoter(Dimensions::Stars)
    }

    /// A type where the standard wants a type's name.
    pub(super) fn named_in_iso(&mut self, clause: &'static str, owner: &str) -> Parsed<Denoter> {
        let denoter = self.denoter()?;
        if !matches!(denoter.kind, DenoterKind::Named(..)) {
            let message = format!("in ISO Pascal the type of {owner} is given by its name");
            self.violation(denoter.span.start, clause, &message);
        }
        Ok(denoter)
    }

    fn bounded_denoter(&mut self) -> Parsed<Denoter> {
        self.any_denoter(Dimensions::StarsOrBounds)
    }

    /// type = ["packed"] structure | dynamic | "^" name | enumeration | named type | subrange
    fn any_denoter(&mut self, dimensions: Dimensions) -> Parsed<Denoter> {
        let start = self.here();
        let kind = self.nested(|parser| {
            if parser
                .tokens
                .is_any(&["packed", "array", "record", "set", "file"])
            {
                parser.structure()
            } else if parser.tokens.eat("dynamic") {
                parser.dynamic(dimensions)
            } else if parser.tokens.eat("^") {
                parser.name().map(DenoterKind::Pointer)
            } else if parser.tokens.eat("(") {
                parser.enumeration()
            } else if parser.at_name() && !parser.tokens.ahead(1).is("..") {
                parser.named_type()
            } else {
                parser.subrange()
            }
        })?;
        let span = self.tokens.since(start);
        Ok(Denoter { kind, span })
    }

    /// enumeration = "(" names ")"
    fn enumeration(&mut self) -> Parsed<DenoterKind> {
        let names = self.list(Parser::name)?;
        self.tokens.expect(")")?;
        self.operators.hide(&names);
        Ok(DenoterKind::Enumeration(names))
    }

    /// named type = name ["[" constant "]" | "[" bound pairs "]" {"[" bound pairs "]"}]
    pub(super) fn named_type(&mut self) -> Parsed<DenoterKind> {
        let name = self.used_name()?;
        if !self.tokens.is("[") {
            return Ok(DenoterKind::Named(name, None));
        }
        let opening = self.tokens.peek().span.clone();
        let kind = if self.at_length(&name) {
            self.tokens.advance();
            SizeKind::Length(self.constant()?, self.tokens.expect("]")?.span)
        } else {
            let mut pairs = Vec::new();
            while self.tokens.eat("[") {
                pairs.extend(self.list(Parser::bound_pair)?);
                self.tokens.expect("]")?;
            }
            SizeKind::Bounds(pairs)
        };
        let size = Box::new(Size { opening, kind });
        Ok(DenoterKind::Named(name, Some(size)))
    }

    /// Whether the brackets after a type's name hold a length. If they hold neither that nor
    /// bounds, the name decides which error it is.
    fn at_length(&self, name: &Token) -> bool {
        let ahead = |distance: usize| self.tokens.ahead(distance);
        let has_sign = ahead(1).is("+") || ahead(1).is("-");
        let is_constant = ahead(1 + usize::from(has_sign)).kind != TokenKind::Symbol;
        if is_constant && ahead(2 + usize::from(has_sign)).is("]") {
            return true;
        }
        let is_inside = |token: &&Token| !token.is(";") && token.kind != TokenKind::End;
        let mut inside = (1..).map(ahead).take_while(is_inside);
        &*name.text == "string" && !inside.any(|token| token.is(".."))
    }

    /// bound pair = expression ".." expression
    fn bound_pair(&mut self) -> Parsed<BoundPair> {
        Ok(BoundPair {
            low: self.expression()?,
            dots: self.tokens.expect("..")?.span,
            high: self.expression()?,
        })
    }

    /// subrange = constant ".." constant
    fn subrange(&mut self) -> Parsed<DenoterKind> {
        let low = self.constant()?;
        self.tokens.expect("..")?;
        let high = self.constant()?;
        Ok(DenoterKind::Subrange(Box::new([low, high])))
    }

    /// dynamic = "dynamic" "array" "[" dimension {"," dimension} "]" "of" type
    fn dynamic(&mut self, allowed: Dimensions) -> Parsed<DenoterKind> {
        self.tokens.expect("array")?;
        self.tokens.expect("[")?;
        let dimensions = self.list(|parser| parser.dimension(allowed))?;
        self.tokens.expect("]")?;
        self.tokens.expect("of")?;
        let element = self.any_denoter(allowed)?;
        self.enter_dimensions(dimensions.len())?;
        Ok(DenoterKind::Dynamic(dimensions, Box::new(element)))
    }

    /// dimension = "*" | bound pair
    fn dimension(&mut self, allowed: Dimensions) -> Parsed<Option<BoundPair>> {
        if self.tokens.eat("*") {
            Ok(None)
        } else if allowed == Dimensions::StarsOrBounds {
            self.bound_pair().map(Some)
        } else {
            let error = self.tokens.expected("`*`");
            Err(error.hint("in a type, every dimension of a dynamic array is `*`"))
        }
    }

    /// Each dimension is an array inside another, and so counts towards the limit on nesting.
    fn enter_dimensions(&mut self, count: usize) -> Parsed {
        (0..count).try_for_each(|_| self.tokens.enter().map(drop))
    }

    /// structure = array | "record" fields "end" | "set" "of" type | "file" "of" type
    fn structure(&mut self) -> Parsed<DenoterKind> {
        let packed = self.tokens.eat("packed");
        let start = self.here();
        if self.tokens.eat("array") {
            self.array(packed)
        } else if self.tokens.eat("record") {
            let fields = self.fields()?;
            self.tokens.expect("end")?;
            Ok(DenoterKind::Record { fields, packed })
        } else if self.tokens.eat("set") {
            self.tokens.expect("of")?;
            let member = Box::new(self.denoter()?);
            let span = self.tokens.since(start);
            Ok(DenoterKind::Set {
                member,
                packed,
                span,
            })
        } else if self.tokens.eat("file") {
            self.tokens.expect("of")?;
            let component = Box::new(self.bounded_denoter()?);
            Ok(DenoterKind::File(component, self.tokens.since(start)))
        } else {
            let wanted = "array, record, set or file; a dynamic array cannot be packed";
            Err(self.tokens.expected(wanted))
        }
    }

    /// array = "array" "[" type {"," type} "]" "of" type
    fn array(&mut self, packed: bool) -> Parsed<DenoterKind> {
        self.tokens.expect("[")?;
        let indices = self.list(Parser::denoter)?;
        self.tokens.expect("]")?;
        self.tokens.expect("of")?;
        let element = Box::new(self.bounded_denoter()?);
        self.enter_dimensions(indices.len())?;
        Ok(DenoterKind::Array {
            indices,
            element,
            packed,
        })
    }

    /// fields = {typed names ";"} [typed names | variant part]
    fn fields(&mut self) -> Parsed<Fields> {
        let mut fields = Fields {
            fixed: Vec::new(),
            variant_part: None,
        };
        while !self.tokens.is_any(&["case", "end", ")"]) {
            let section = self.typed_names()?;
            self.operators.note_fields(&section.names);
            fields.fixed.push(section);
            if !self.tokens.eat(";") {
                return Ok(fields);
            }
        }
        fields.variant_part = self.after("case", Parser::variant_part)?.map(Box::new);
        Ok(fields)
    }

    /// variant part = "case" [name ":"] type "of" variant {";" variant} [";"]
    fn variant_part(&mut self) -> Parsed<VariantPart> {
        let mut tag = None;
        if self.tokens.ahead(1).is(":") {
            tag = Some(self.name()?);
            self.tokens.advance();
        }
        self.operators.note_fields(&tag);
        self.nested(|parser| {
            let denoter = parser.named_in_iso("6.4.3.3", "a tag")?;
            parser.tokens.expect("of")?;
            let mut variants = vec![parser.variant()?];
            while parser.tokens.eat(";") && !parser.tokens.is_any(&["end", ")"]) {
                variants.push(parser.variant()?);
            }
            Ok(VariantPart {
                tag,
                denoter,
                variants,
            })
        })
    }

    /// variant = choices "(" fields ")"
    fn variant(&mut self) -> Parsed<(Vec<Choice>, Fields)> {
        let choices = self.choices()?;
        self.tokens.expect("(")?;
        let fields = self.fields()?;
        self.tokens.expect(")")?;
        Ok((choices, fields))
    }

    /// choices = choice {"," choice} ":"; choice = constant [".." constant]
    pub(super) fn choices(&mut self) -> Parsed<Vec<Choice>> {
        let choices = self.list(|parser| {
            let low = parser.constant()?;
            let high = parser.after("..", Parser::constant)?;
            if high.is_some() {
                let message = "ISO Pascal has no ranges among case constants";
                parser.violation(low.span.start, "6.4.3.3", message);
            }
            Ok(Choice { low, high })
        })?;
        self.tokens.expect(":")?;
        Ok(choices)
    }
}
