module long_numbers;

{ The bounds of multiple-precision intervals: the back end's numbers in limbs of nine decimal
  digits. Each operation rounds once, to `kept` limbs, down for a `way` of -1 and up for 1. A result
  may be one of the operands. }

global const
  limb_digits = 9;
  capacity = 256;
  { Sizes stay between a billion to this power and its reciprocal, so that no place overflows. }
  highest = 10000000;

global type
  { A new one is zero. The first limb is the lowest, and counts a billion to the power `low`. }
  long = global record
    signum, low, count: integer;
    limb: array [1..capacity] of integer
  end;

{ z := a + factor * b, for a factor of 1 or -1. }
global procedure add (var z, a, b: long; factor, kept, way: integer); external 'long_sum';

global procedure multiply (var z, a, b: long; kept, way: integer); external 'long_product';

{ b must not be zero. }
global procedure divide (var z, a, b: long; kept, way: integer); external 'long_quotient';

global procedure make_whole (var z, x: long; way: integer); external 'long_whole';

{ z := x, exactly. }
global procedure convert (var z: long; x: real); external 'long_of_real';

global function to_real (var x: long; way: integer): real; external 'big_real';

{ A number with the sign of a - b. }
global function compare (var a, b: long): integer; external 'big_compare';

{ The power of a billion that is next above the size of x. }
global function height (var x: long): integer; external 'big_high';

{ The power of ten of the first digit, and the digit that counts a given power. }
global function top_digit (var x: long): integer; external 'big_top_digit';
global function digit (var x: long; power: integer): integer; external 'big_digit';

{ z := 10^power. }
global procedure power_of_ten (var z: long; power: integer);
  var i: integer;
  begin
    z.signum := 1;
    z.count := 1;
    z.low := power div limb_digits;
    if z.low * limb_digits > power then z.low := z.low - 1;
    z.limb[1] := 1;
    for i := 1 to power - z.low * limb_digits do z.limb[1] := 10 * z.limb[1]
  end;

{ Writes x like a real, rounded to so many digits. }
global procedure write_long (var f: text; x: long; digits, way: integer);
  var
    shift, top, i: integer;
    scale: long;
  begin
    shift := digits - 1 - top_digit(x);
    power_of_ten(scale, shift);
    multiply(x, x, scale, capacity, way);
    make_whole(x, x, way);
    top := top_digit(x);
    if x.signum = 0 then shift := 0;
    if x.signum < 0 then write(f, '-') else write(f, ' ');
    write(f, digit(x, top):1, '.');
    for i := 1 to digits - 1 do write(f, digit(x, top - i):1);
    if top < shift then write(f, 'E-') else write(f, 'E+');
    if abs(top - shift) < 100 then write(f, '0');
    if abs(top - shift) < 10 then write(f, '0');
    write(f, abs(top - shift):1)
  end;

end.
