//! The typed form: its text, its purposes, and what the assembler keeps of them.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use zam_emulator::Operation::{self, *};
use zam_emulator::{Model, Scale, Size, Word};
use zam_source::SourceFile;

use zam_sas::code::{
    Base, Label, Line, Name, Operand, Order, Purpose, Statement, Token, Value, parse,
};
use zam_sas::{
    Alarm, Message, Program, Quantity, Routine, SourceMap, Translation, assemble_translation,
};

fn parsed(text: &str) -> Vec<Line> {
    parse(&SourceFile::new("test.sas", text)).unwrap()
}

fn assembled(translation: &Translation) -> Program {
    assemble_translation(translation, Model::Zam2x, &[]).unwrap()
}

#[test]
fn written_calls_and_returns_are_recognised() {
    let text = "UA +0\nSK *F\nUA +0\nPA X\n*F) DO ×BACK\nPA 9a\n1A) SK 0\n9A)\nSK 0\n*G) 9A) SK 0";
    let lines = parsed(text);
    let orders = lines.iter().filter_map(Line::order);
    let purposes: Vec<Purpose> = orders.map(|order| order.purpose.clone()).collect();
    use Purpose::*;
    let wanted = [
        Track, Call, Plain, Plain, MakeReturn, KeepReturn, Plain, Return, Plain,
    ];
    assert_eq!(purposes, wanted);
}

#[test]
fn only_two_slashes_and_a_blank_bring_in_a_message() {
    let cases = [
        (
            ".SS 1011 // too big ",
            Purpose::Alarm(Alarm::RealOverflow, Message::new("too big")),
        ),
        (
            ".SS 1011 ; too big",
            Purpose::Alarm(Alarm::RealOverflow, None),
        ),
        (
            ".SS 1001 // too big",
            Purpose::Alarm(Alarm::NotANumber, None),
        ),
        ("SS 1011 // too big", Purpose::Plain),
        (".SS 999 // too big", Purpose::Plain),
    ];
    for (text, purpose) in cases {
        assert_eq!(parsed(text)[0].order().unwrap().purpose, purpose, "{text}");
    }
}

#[test]
fn a_value_in_a_message_is_not_searched_for_further_gaps() {
    let message = Message::new("{T0} {{W1} {W8} {} {").unwrap();
    let value = |quantity| match quantity {
        Quantity::Text(0) => "{W1}".into(),
        other => format!("{other:?}"),
    };
    assert_eq!(message.filled(value), "{W1} {Integer(1) {W8} {} {");
}

/// A routine with a frame and an alarm, under names that the back end does not use.
fn framed_routine() -> Vec<Line> {
    vec![
        Line::paragraph("F"),
        Statement::Reserve(Name::Shared("TOP".into()), Size::Long, 1).into(),
        Order::long(UB, Operand::integer(500)).into(),
        Order::long(PB, Operand::shared("TOP"))
            .serving(Purpose::OpenFrame)
            .into(),
        Order::alarm(Alarm::Rule, Message::new("no way out")).into(),
        Order::return_jump().into(),
    ]
}

/// The framed part of its first paragraph with cells, and its messages.
fn landmarks(program: &Program) -> (Option<(u32, u32)>, Vec<String>) {
    let cells = &program.chapters()[0].cells;
    let messages = cells.iter().filter_map(|cell| program.alarm_message(cell));
    let machine = program.image().boot().unwrap();
    let first = program.locate(&machine, cells[0].address).unwrap();
    let framed = program.framed_part(&first);
    (framed, messages.map(Message::to_string).collect())
}

#[test]
fn frames_and_messages_come_from_purposes() {
    let translation = Translation::from_lines("f", framed_routine(), SourceMap::default());
    let wanted = (Some((4, 6)), vec!["no way out".into()]);
    assert_eq!(landmarks(&assembled(&translation)), wanted);
}

#[test]
fn a_translation_whose_text_was_replaced_is_assembled_from_the_text() {
    let mut map = SourceMap::default();
    let mut routine = Routine::default();
    routine.has_frame = true;
    map.nesting.insert("F".into(), routine);
    let mut translation = Translation::from_lines("f", framed_routine(), map);
    let text = "*F) WYM. ×FRAME, 1\nPB. ×FRAME\n9BODY) .SS 1020 // edited\n9LEFT) SK 4+";
    translation.sas = SourceFile::new("f", text);
    let wanted = (Some((2, 4)), vec!["edited".into()]);
    assert_eq!(landmarks(&assembled(&translation)), wanted);
}

fn token(pattern: &'static str) -> impl Strategy<Value = Token> {
    pattern.prop_map(Token::from)
}

fn word() -> impl Strategy<Value = Token> {
    token("[A-Z][A-Z0-9_]{0,4}")
}

fn size() -> impl Strategy<Value = Size> {
    prop_oneof![Just(Size::Short), Just(Size::Long)]
}

fn cell() -> impl Strategy<Value = Name> {
    prop_oneof![word().prop_map(Name::Local), word().prop_map(Name::Shared)]
}

fn label() -> impl Strategy<Value = Name> {
    prop_oneof![
        token("[0-9][A-Z]{1,3}").prop_map(Name::Local),
        word().prop_map(Name::Shared),
        word().prop_map(Name::Paragraph),
    ]
}

/// An operand that is no literal.
fn place() -> impl Strategy<Value = Operand> {
    let base = prop_oneof![
        (0..1000u32).prop_map(Base::Absolute),
        (-9..9i64).prop_map(Base::Relative),
        cell().prop_map(Base::Named),
        label().prop_map(Base::Named),
        (word(), word()).prop_map(|(outer, own)| Base::Named(Name::within(outer, own))),
    ];
    (base, -3..=0i64, any::<bool>()).prop_map(|(base, offset, is_halved)| {
        let operand = Operand::from(base).plus(offset);
        if is_halved { operand.halved() } else { operand }
    })
}

fn order(operand: impl Strategy<Value = Operand>) -> impl Strategy<Value = Order> {
    let operation = prop::sample::select(&Operation::ALL[..]);
    let parts = (operation, size(), operand, any::<[bool; 2]>());
    parts.prop_map(|(operation, size, operand, [signed, indexed])| {
        let mut order = Order::new(operation, size, operand).indexed(indexed);
        order.signed = signed;
        order
    })
}

fn value() -> impl Strategy<Value = Value> {
    let scale = (0..=35i64).prop_map(|bits| Scale::binary(bits).unwrap());
    let halves = (0..1u32 << 18, prop_oneof![Just(0), 0..1u32 << 18]);
    let digits = token("-?([0-9]{1,3}(\\.[0-9]{0,3})?|\\.[0-9])");
    prop_oneof![
        (-Size::Long.largest()..=Size::Long.largest()).prop_map(Value::Integer),
        (digits, scale).prop_map(|(digits, scale)| Value::Fraction(digits, scale)),
        halves.prop_map(|(left, right)| Value::Octal(Word::from_halves(left, right))),
        token("[A-C /,()+]{0,5}").prop_map(Value::Text),
        order(place()).prop_map(|own| Value::Order(own.into())),
        word().prop_map(Value::Chapter),
    ]
}

fn statement() -> impl Strategy<Value = Statement> {
    use prop::{collection::vec, option, sample::select};
    let values = || vec(value(), 1..4);
    let alarm = |text: String| Order::alarm(Alarm::Range, Message::new(&text));
    prop_oneof![
        order(place()).prop_map(Statement::Order),
        order(value().prop_map(Operand::from)).prop_map(Statement::Order),
        "[a-c {}AB/;\n]{0,9}"
            .prop_map(alarm)
            .prop_map(Statement::Order),
        (cell(), size(), 1..99u32)
            .prop_map(|(name, size, count)| Statement::Reserve(name, size, count)),
        (option::of(cell()), size(), values())
            .prop_map(|(name, size, all)| Statement::Table(name, size, all)),
        (cell(), size(), value()).prop_map(|(name, size, value)| Statement::Cell(
            name,
            size,
            value.into()
        )),
        (option::of(cell()), values()).prop_map(|(name, parts)| Statement::Text(name, parts)),
        vec(word(), 1..3).prop_map(Statement::Include),
        (word(), option::of(place()))
            .prop_map(|(name, entry)| Statement::Chapter(name, entry.map(Box::new))),
        option::of(place()).prop_map(Statement::Start),
        select(Model::ALL).prop_map(Statement::Machine),
        vec(select(Model::ALL), 0..3).prop_map(Statement::OnlyFor),
    ]
}

fn line() -> impl Strategy<Value = Line> {
    let label = prop_oneof![
        label().prop_map(Label::Named),
        (0..99u32).prop_map(Label::Origin)
    ];
    let parts = (
        prop::collection::vec(label, 0..3),
        statement(),
        any::<bool>(),
    );
    parts.prop_map(|(labels, statement, has_remark)| {
        let mut line = Line::from(statement);
        let has_message = line.order().and_then(Order::message).is_some();
        line.remark = (has_remark && !has_message).then(|| "A REMARK".into());
        line.labels = labels;
        line
    })
}

fn seeded() -> ProptestConfig {
    ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1961),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_printed_line_parses_to_itself(line in line()) {
        let text = line.to_string();
        prop_assert_eq!(parsed(&text), [line], "{}", text);
    }
}
