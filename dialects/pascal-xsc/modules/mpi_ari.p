module mpi_ari;

{ Intervals of up to 2,250 decimal digits, and expressions to the last bit.

  Each operation encloses its range, so by induction a formula's result holds its exact value. A
  value carries its own precision, and whether it is surely defined. inner/long_intervals.p has the
  operators, and inner/long_functions.p the series. }

use kernel, i_ari, overflow, long_numbers, long_functions;
use global long_intervals;

const guard_limbs = 3;

{ The narrowest interval of reals around x. }
global function intval (x: mpinterval): interval;
  begin
    if x.undefined then outside_domain('intval of an mpinterval that is undefined');
    intval := intval(to_real(x.lower, -1), to_real(x.upper, 1))
  end;

{ The width, rounded up. }
global function diam (x: mpinterval): real;
  begin
    diam := intval(sup(x) - inf(x)).sup
  end;

{ A decimal number such as '-1.25e-3', exactly. Any other text gives an undefined value. }
global function precise (s: string; digits: integer): mpinterval;
  var
    place, figures, decimals: integer;
    x, ten: mpinterval;
    direction, exponent: integer;

  function passes (signs: string): boolean;
    begin
      passes := false;
      if (place <= length(s)) and (pos(substring(s, place, 1), signs) > 0) then
        begin
          passes := true;
          place := place + 1
        end
    end;

  function passed_sign: integer;
    begin
      passed_sign := 1;
      if passes('+-') and (s[place - 1] = '-') then passed_sign := -1
    end;

  { Appends digits to x, and counts them. }
  function passed_digits (var x: mpinterval): integer;
    var first: integer;
    begin
      first := place;
      while passes('0123456789') do x := ten * x + (ord(s[place - 1]) - ord('0'));
      passed_digits := place - first
    end;

  function passed_exponent: integer;
    var
      direction: integer;
      size: mpinterval;
    begin
      direction := passed_sign;
      if (passed_digits(size) > 0) and (height(size.lower) <= 1) then
        passed_exponent := direction * round(to_real(size.lower, 0))
      else x.undefined := true
    end;

  begin
    ten := precise(10, max_digits);
    place := 1;
    direction := passed_sign;
    figures := passed_digits(x);
    if passes('.') then decimals := passed_digits(x) else decimals := 0;
    if passes('eE') then exponent := passed_exponent else exponent := 0;
    if (figures + decimals = 0) or (place <= length(s)) then x.undefined := true;
    precise := precise(direction * x * power(ten, exponent - decimals), digits)
  end;

global function precise_pi (digits: integer): mpinterval;
  begin
    precise_pi := precise(pi_to(precise(0, digits).limbs + guard_limbs), digits)
  end;

{ x with more limbs, which absorb the roundings inside a function. }
function guarded (x: mpinterval): mpinterval;
  begin
    x.limbs := limbs_of(x) + guard_limbs;
    guarded := x
  end;

{ y, rounded to the precision of x. }
function like (y: mpinterval; var x: mpinterval): mpinterval;
  begin
    y.limbs := x.limbs;
    like := y + 0
  end;

{ The functions that rise. }
{each F: sqrt | exp | ln | arctan}
global function $F (x: mpinterval): mpinterval;
  var y: mpinterval;
  begin
    y := $F_at(guarded(inf(x)));
    if compare(x.lower, x.upper) < 0 then y := y +* $F_at(guarded(sup(x)));
    $F := like(y, x)
  end;
{end}

{ Neither the slopes nor the values of these two exceed 1 in size. }
{each F: sin | cos}
global function $F (x: mpinterval): mpinterval;
  var y, whole: mpinterval;
  begin
    y := $F_at(guarded(inf(x))) + (x - x);
    whole := intval(-1, 1);
    if compare(y.lower, whole.lower) < 0 then y.lower := whole.lower;
    if compare(y.upper, whole.upper) > 0 then y.upper := whole.upper;
    $F := like(y, x)
  end;
{end}

{ The others are formulae X of those. }
{each F X: tan sin(x)/cos(x) | cot cos(x)/sin(x)
      | arccot precise_pi(limb_digits*x.limbs)/2-arctan(x)
      | arcsin 2*arctan(x/(1+sqrt(1-sqr(x)))) | arccos precise_pi(limb_digits*x.limbs)/2-arcsin(x)
      | exp2 exp(x*ln(2+0*x)) | exp10 exp(x*ln(10+0*x))
      | log2 ln(x)/ln(2+0*x) | log10 ln(x)/ln(10+0*x)
      | sinh (exp(x)-exp(-x))/2 | cosh (exp(x)+exp(-x))/2 | tanh 1-2/(exp(2*x)+1) | coth 1/tanh(x)
      | arsinh ln(x+sqrt(sqr(x)+1)) | arcosh ln(x+sqrt(sqr(x)-1))
      | artanh ln((1+x)/(1-x))/2 | arcoth artanh(1/x)}
global function $F (argument: mpinterval): mpinterval;
  var x: mpinterval;
  begin
    x := guarded(argument);
    $F := like($X, argument)
  end;
{end}

{ x^y, for a positive x. }
global function power (x, y: mpinterval): mpinterval;
  begin
    x := x + 0 * y;
    power := like(exp(y * ln(guarded(x))), x)
  end;

{ Writes [x, y], rounded outwards to so many digits. }
global procedure write (var f: text; x: mpinterval; digits: integer);
  begin
    if digits < 2 then digits := 2;
    if digits > max_digits then digits := max_digits;
    if x.undefined then write(f, '[undefined]')
    else
      begin
        write(f, '[');
        write_long(f, x.lower, digits, -1);
        write(f, ',');
        write_long(f, x.upper, digits, 1);
        write(f, ']')
      end
  end;

{ The same with the digits of its precision. }
global procedure write (var f: text; x: mpinterval);
  begin
    write(f, x: limb_digits * (limbs_of(x) - 1) + 1)
  end;

{ Calls f with more and more digits, until its result is at most two units of the last place wide
  as an interval of reals. The error code is 0 then, and 1 if y holds the value but is wider. It is
  2 if the value may be undefined or beyond the reals, and y then stays as it was. }
global procedure evaluate (function f (digits: integer): mpinterval; var y: interval;
                           var errcode: integer);
  var
    digits, code: integer;
    outer: leniency;
    x: mpinterval;
    found, best: interval;
  begin
    digits := 18;
    code := 2;
    repeat
      digits := 2 * digits;
      x := f(round(least(digits, max_digits)));
      if not x.undefined then
        begin
          begin_lenient(outer);
          found := intval(x);
          if not has_overflowed then
            begin
              best := found;
              code := ord(found.sup > succ(succ(found.inf)))
            end;
          end_lenient(outer)
        end
    until (code = 0) or (digits >= max_digits);
    if code < 2 then y := best;
    errcode := code
  end;

end.
