//! Every operation at its edges.

use crate::common::*;
use zam_emulator::tape_code::{self, Encoder};
use zam_emulator::{
    Device, Fault, Instruction, Model, Operation::*, Output, Scale, Size, Stop, Word,
};

const ZERO: Word = Word::ZERO;
const MINUS_ZERO: Word = Word::new(true, 0);

fn int(value: i64) -> Word {
    Word::from_integer(value)
}

fn short(operation: zam_emulator::Operation, address: u32) -> Instruction {
    Instruction::new(operation, address)
}

#[test]
fn the_papers_example_of_a_binary_scale() {
    let word = Word::from_bits(0b1001_0110_0110 << 24);
    assert_eq!(word.decimal(Scale::decimal(2).unwrap()), "-22.375");
}

#[test]
fn an_instruction_has_its_five_fields_in_order() {
    let instruction = Instruction {
        signed: true,
        operation: DO,
        indexed: false,
        size: Size::Long,
        address: 1023,
    };
    assert_eq!(
        format!("{:b}", instruction.encode(Model::Zam2).halves()[0]),
        ["1", "11000", "0", "1", "1111111111"].concat()
    );
    assert_eq!(
        Instruction::decode(instruction.encode(Model::Zam2x), Model::Zam2x),
        instruction
    );
}

#[test]
fn sums_of_zero_are_plus() {
    for (a, x) in [
        (MINUS_ZERO, MINUS_ZERO),
        (MINUS_ZERO, ZERO),
        (int(-5), int(5)),
        (int(5), int(-5)),
    ] {
        assert_eq!(after(long(DO, CELL), a, ZERO, x).registers.a, ZERO);
    }
    assert_eq!(
        after(long(OK, CELL), MINUS_ZERO, int(1), ZERO).registers.a,
        ZERO
    );
}

#[test]
fn overflow_keeps_the_sign_and_the_low_digits() {
    let registers = after(long(OD, CELL), int(-MAX), ZERO, int(1)).registers;
    assert_eq!((registers.a, registers.overflow), (MINUS_ZERO, true));
    assert!(
        after(long(OK, CELL), int(MAX), int(1 << 34), ZERO)
            .registers
            .overflow
    );
    assert!(
        !after(long(OK, CELL), int(MAX), int((1 << 34) - 1), ZERO)
            .registers
            .overflow
    );
}

#[test]
fn a_quotient_that_does_not_fit_is_the_largest_word() {
    for divisor in [int(-7), MINUS_ZERO] {
        let registers = after(long(DZ, CELL), int(7), ZERO, divisor).registers;
        assert_eq!(
            (registers.a, registers.m, registers.overflow),
            (ZERO, int(-MAX), true)
        );
    }
}

#[test]
fn jumps_on_zero_and_plus_see_minus_zero() {
    let next = |operation, a| {
        after(short(operation, 50), a, ZERO, ZERO)
            .registers
            .counter()
    };
    assert_eq!(
        [ZERO, MINUS_ZERO, int(1), int(-1)].map(|a| next(SZ, a)),
        [50, 50, 1, 1]
    );
    assert_eq!(
        [ZERO, MINUS_ZERO, int(1), int(-1)].map(|a| next(SP, a)),
        [50, 1, 50, 1]
    );
    assert_eq!(next(SK, int(-1)), 50);
}

#[test]
fn testing_overflow_clears_it() {
    let mut machine = with_program(Model::Zam2, &[short(SN, 1), short(SN, 50)]);
    machine.registers.overflow = true;
    machine.run(2);
    assert_eq!(
        (machine.registers.counter(), machine.registers.overflow),
        (2, false)
    );
}

#[test]
fn start_goes_on_at_the_address_of_the_stop() {
    let mut machine = with_program(Model::Zam2, &[short(SS, 2), short(SS, 0), short(SS, 1)]);
    assert_eq!(
        [machine.run(9), machine.run(9)],
        [Stop::Halted { at: 0 }, Stop::Halted { at: 2 }]
    );
}

#[test]
fn short_operands_are_left_halves() {
    let cell = Word::from_halves(0o123456, 0o654321);
    assert_eq!(
        after(short(UA, CELL + 1), ZERO, int(9), cell).registers.a,
        Word::from_halves(0o654321, 0)
    );
    assert_eq!(
        after(short(UM, CELL), ZERO, ZERO, cell).registers.m,
        Word::from_halves(0o123456, 0)
    );
    assert_eq!(
        after(long(UA, CELL + 1), ZERO, ZERO, cell).registers.a,
        cell
    );
    let value = Word::from_halves(0o777000, 0o111111);
    let stored = |instruction, a, m| {
        after(instruction, a, m, cell)
            .read(CELL, Size::Long)
            .halves()
    };
    assert_eq!(
        stored(short(PA, CELL + 1), value, ZERO),
        [0o123456, 0o777000]
    );
    assert_eq!(stored(short(PM, CELL), ZERO, value), [0o777000, 0o654321]);
}

#[test]
fn loading_a_clears_m() {
    assert_eq!(
        after(long(UA, CELL), ZERO, int(-9), int(3)).registers.m,
        ZERO
    );
}

#[test]
fn logic_includes_the_sign() {
    let (a, x) = (
        Word::from_bits(0o770000000077),
        Word::from_bits(0o707000000707),
    );
    assert_eq!(
        after(long(KO, CELL), a, ZERO, x).registers.a.bits(),
        0o700000000007
    );
    assert_eq!(
        after(long(AL, CELL), a, ZERO, x).registers.a.bits(),
        0o777000000777
    );
}

#[test]
fn b_counts_operands_and_wraps() {
    let indexed = |instruction| Instruction {
        indexed: true,
        ..instruction
    };
    let program = [
        short(UB, CELL),
        indexed(long(PB, 206)),
        indexed(short(PB, 1)),
        short(DB, 101),
        short(BB, CELL),
    ];
    let mut machine = with_program(Model::Zam2, &program);
    machine.write(CELL, Size::Short, Word::from_short_integer(-3));
    machine.write(101, Size::Short, Word::from_short_integer(-131_070));
    machine.run(4);
    assert_eq!(machine.read(200, Size::Long), int(-3));
    assert_eq!(machine.read(1022, Size::Short).short_integer(), -3);
    assert_eq!(
        (machine.registers.b(), machine.registers.overflow),
        (-1, false)
    );
    machine.run(1);
    assert_eq!(machine.registers.b(), 2);
}

#[test]
fn sb_skips_two() {
    let next = |operand| {
        after(long(SB, CELL), ZERO, ZERO, operand)
            .registers
            .counter()
    };
    assert_eq!([next(ZERO), next(MINUS_ZERO), next(int(1))], [3, 3, 1]);
}

#[test]
fn wr_executes_one_instruction() {
    let executing = |instruction: Instruction| {
        after(
            short(WR, CELL),
            int(1),
            ZERO,
            instruction.encode(Model::Zam2),
        )
    };
    let shifted = executing(short(LW, 4)).registers;
    assert_eq!((shifted.a, shifted.counter()), (int(16), 1));
    assert_eq!(executing(short(SK, 70)).registers.counter(), 70);
    assert_eq!(
        executing(short(WR, CELL)).step(),
        Stop::Fault(Fault::NestedExecute)
    );
}

#[test]
fn the_xyz_has_no_b() {
    for instruction in [
        short(UB, 0),
        Instruction {
            indexed: true,
            ..short(UA, 0)
        },
    ] {
        assert_eq!(
            with_program(Model::Xyz, &[instruction]).run(1),
            Stop::Fault(Fault::NoIndexRegister)
        );
    }
}

#[test]
fn the_drum_register_advances_and_the_upper_half_locks() {
    let program = [
        short(RB, 102),
        short(PG, 1),
        long(PP, CELL),
        short(PP, CELL),
        short(PP, CELL),
    ];
    let mut machine = with_program(Model::Zam2, &program);
    machine.drum_locked = true;
    machine.write(CELL, Size::Long, Word::from_halves(1, 2));
    machine.write(102, Size::Short, Word::from_short_integer(32_765));
    assert_eq!(machine.run(9), Stop::Fault(Fault::DrumLocked(32_768)));
    assert_eq!(
        [32_765, 32_766, 32_767].map(|address| machine.drum.half(address)),
        [1, 2, 1]
    );
}

#[test]
fn drums_end_where_the_model_says() {
    for (model, size) in [
        (Model::Zam2, 65_536),
        (Model::Zam2OneDrum, 32_768),
        (Model::Xyz, 16_384),
    ] {
        let mut machine = with_program(model, &[short(PP, CELL), short(PP, CELL)]);
        machine.registers.drum = size - 1;
        assert_eq!(machine.run(9), Stop::Fault(Fault::OffTheDrum(size)));
        assert_eq!(machine.origin(CELL), Some(size as u32 - 1));
    }
}

#[test]
fn readers_wait_for_tape_pass_erasures_and_give_parity() {
    let program = [
        short(PG, 3),
        short(PP, CELL),
        short(SW, 50),
        short(BT, 101),
        short(SW, 60),
    ];
    let mut machine = with_program(Model::Zam2, &program);
    assert_eq!(machine.run(9), Stop::NeedsTape(1));
    machine.feed(1, &[31, 7, 3, 15, 31, 0, 1]);
    assert_eq!(machine.run(9), Stop::NeedsTape(1));
    machine.feed(1, &[18]);
    machine.run(2);
    assert_eq!(machine.read(CELL, Size::Long).halves(), [7, 0x3F012]);
    assert_eq!(
        (
            machine.registers.counter(),
            machine.rows_handled(Device::Reader(1))
        ),
        (60, 8)
    );
}

#[test]
fn keys_punches_and_missing_devices() {
    let program = [
        short(PG, 7),
        long(PP, CELL),
        short(PG, 6),
        long(PP, CELL),
        short(PG, 99),
        short(PP, 0),
    ];
    let mut machine = with_program(Model::Zam2, &program);
    machine.registers.keys = int(-0o1025);
    assert_eq!(machine.run(9), Stop::Fault(Fault::NoDevice(99)));
    assert_eq!(machine.take_output(), [(Output::Punch(1), 0o25)]);
    assert_eq!(
        with_program(Model::Zam2, &[short(BT, 0)]).run(1),
        Stop::Fault(Fault::NotAReader)
    );
}

#[test]
fn digits_are_rows_of_odd_parity_with_their_value_in_four_holes() {
    for digit in 0..10 {
        let row = tape_code::code(char::from(b'0' + digit)).unwrap();
        assert_eq!((row & 15, row.count_ones() % 2), (digit, 1));
    }
}

#[test]
fn text_is_punched_with_shifts_and_prints_in_capitals() {
    let (mut encoder, mut rows) = (Encoder::default(), Vec::new());
    assert!(
        "Żb 1\n"
            .chars()
            .all(|character| encoder.push(character, &mut rows))
    );
    assert_eq!(rows, [27, 26, 2, 0, 14, 1, 30, 13]);
    assert_eq!(tape_code::decode(&rows), "ZB 1\n");
    assert!(!encoder.push('<', &mut rows));
}

#[test]
fn only_the_wide_machine_has_a_red_ribbon_and_a_clock() {
    // The second and third characters wait a seventh of a second each.
    let print = long(PP, CELL);
    let program = [
        short(PG, 8),
        print,
        print,
        print,
        short(PG, 9),
        long(PP, CELL),
    ];
    let mut machine = with_program(Model::Zam2x, &program);
    machine.write(CELL, Size::Long, int(65));
    machine.run(6);
    assert_eq!(machine.take_output(), [(Output::Red, 65); 3]);
    assert_eq!(machine.read(CELL, Size::Long), int(28));
    assert_eq!(
        with_program(Model::Zam2, &program).run(6),
        Stop::Fault(Fault::NoDevice(8))
    );
}
