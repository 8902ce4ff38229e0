module terms;

{ The arithmetic in which formulae of several variables are written. A term holds no number: an
  operation only notes what is to be done, so that a solver can differentiate the formula as often
  as it needs. No operation ends the run. See inner/recordings.p. }

use global term_type;
use kernel, i_ari, recordings;

{ Constants of the type T. }
{each T: real | interval}
global operator := (var u: term; x: $T);
  begin
    u := constant_term(as_i(x))
  end;
{end}

{ The operator O, on terms and constants. }
{each O N: + sum | - difference | * product | / quotient}
global operator $O (u, v: term) w: term;
  begin
    w := combined(op_$N, u, v)
  end;

  {each T: real | interval}
global operator $O (u: term; x: $T) w: term;
  begin
    w := combined(op_$N, u, constant_term(as_i(x)))
  end;

global operator $O (x: $T; u: term) w: term;
  begin
    w := combined(op_$N, constant_term(as_i(x)), u)
  end;
  {end}
{end}

{ The signs. }
global operator + (u: term) w: term;
  begin
    w := u
  end;

global operator - (u: term) w: term;
  begin
    w := combined(op_negation, u, u)
  end;

{ The standard functions. }
{each F: sqr | abs | sqrt | exp | exp2 | exp10 | ln | log2 | log10 | sin | cos | tan | cot | arcsin
      | arccos | arctan | arccot | sinh | cosh | tanh | coth | arsinh | arcosh | artanh | arcoth}
global function $F (u: term): term;
  begin
    $F := combined(op_$F, u, u)
  end;
{end}

global function arctan2 (y, x: term): term;
  begin
    arctan2 := arctan(y / x)
  end;

{ The power 0 is a product with 0, so that it has no value where u has none. }
global function power (u: term; n: integer): term;
  begin
    if n < 0 then power := 1 / power(u, -n)
    else if n = 0 then power := 0 * u + 1
    else if n = 1 then power := u
    else if odd(n) then power := u * power(u, n - 1)
    else power := sqr(power(u, n div 2))
  end;

{ A real power, of a base that is not negative unless the exponent is whole. }
global function power (u: term; p: interval): term;
  begin
    if (magnitude(p) < maxint) and (p = trunc(p.inf)) then power := power(u, trunc(p.inf))
    else power := combined(op_power, u, constant_term(p))
  end;

global function power (u: term; p: real): term;
  begin
    power := power(u, intval(p))
  end;

global function power (u, v: term): term;
  begin
    power := exp(v * ln(u))
  end;

end.
