module derivatives;

{ Automatic differentiation: arithmetic on Taylor coefficients that are intervals. Coefficient k
  encloses the k-th derivative over k!, for every point of the variable's interval.

  No operation ends the run. Where a function cannot be shown to be smooth on its argument, the
  result has a lower order or none, so that a solver can split a box that is too wide. A value
  carries that with it: see inner/variables.p. The mathematics is in inner/recurrences.p. }

use global taylor_type;
use kernel, i_ari, overflow, unbounded, recurrences, variables;

{ A constant, which has all orders. }
global operator := (var u: taylor; x: interval);
  var k: integer;
  begin
    u[0] := x;
    for k := 1 to highest_order do u[k] := 0
  end;

global operator := (var u: taylor; x: real);
  begin
    u := intval(x)
  end;

{ The independent variable, for derivatives up to the order wanted. }
global function variable (x: interval; wanted: integer): taylor;
  begin
    if (wanted < 0) or (wanted > highest_order) then
      outside_domain('the order of a variable is from 0 to 8');
    order := wanted;
    undefined := false;
    variable := line(x, 1, wanted, own_mark)
  end;

{ Encloses the k-th derivative, or ends the run. }
global function derivative (var u: taylor; k: integer): interval;
  var
    j, factorial: integer;
    a: series;
  begin
    unseal(u, a);
    note_fixed(a.mark);
    if a.known < 0 then
      outside_domain('a derivative of a function that may be undefined on its interval');
    if (k < 0) or (k > a.known) then
      outside_domain('a derivative above the order of the variable, or one that may not exist');
    if not is_bounded(a.c[k]) then
      outside_domain('a derivative whose enclosure goes beyond the largest real');
    factorial := 1;
    for j := 2 to k do factorial := factorial * j;
    derivative := a.c[k] * factorial
  end;

{ Ends an operation that has made w from a. }
function worked_out (var a, w: series; outer: leniency): taylor;
  begin
    if (w.known < a.known) and (w.known < order) then undefined := true;
    { A solver can use an unbounded value, but `derivative` cannot. }
    if has_overflowed and not is_solving then undefined := true;
    end_lenient(outer);
    worked_out := sealed(w)
  end;

{ The operator O, by the recurrence N. }
{each O N: + sum | - difference | * product | / quotient}
function $N_of (var a, b: series): taylor;
  var
    w: series;
    outer: leniency;
  begin
    begin_lenient(outer);
    series_$N(a, b, w);
    $N_of := worked_out(a, w, outer)
  end;

{ On two formulae. }
global operator $O (var u, v: taylor) w: taylor;
  var a, b: series;
  begin
    unseal(u, a);
    unseal(v, b);
    match(a, b);
    w := $N_of(a, b)
  end;

  { On a formula and a constant of the type T. }
  {each T: real | interval}
global operator $O (var u: taylor; x: $T) w: taylor;
  var a, b: series;
  begin
    unseal(u, a);
    make_constant(b, as_i(x), a);
    w := $N_of(a, b)
  end;

global operator $O (x: $T; var u: taylor) w: taylor;
  var a, b: series;
  begin
    unseal(u, b);
    make_constant(a, as_i(x), b);
    w := $N_of(a, b)
  end;
  {end}
{end}

{ The signs. }
global operator + (var u: taylor) w: taylor;
  begin
    w := u
  end;

global operator - (var u: taylor) w: taylor;
  var a, negated: series;
  begin
    unseal(u, a);
    series_negation(a, negated);
    w := sealed(negated)
  end;

{ The function F, by its recurrence. }
{each F: sqr | sqrt | exp | ln | sin | cos | tan | sinh | cosh | tanh | arcsin | arccos | arctan
      | abs | exp2 | exp10 | log2 | log10 | cot | arccot | coth | arsinh | arcosh | artanh | arcoth}
global function $F (var u: taylor): taylor;
  var
    a, w: series;
    outer: leniency;
  begin
    unseal(u, a);
    begin_lenient(outer);
    series_$F(a, w);
    $F := worked_out(a, w, outer)
  end;
{end}

{ The power 0 is a product with 0, so that it has no value where u has none. }
global function power (var u: taylor; n: integer): taylor;
  begin
    if n < 0 then power := 1 / power(u, -n)
    else if n = 0 then power := 0 * u + 1
    else if n = 1 then power := u
    else if odd(n) then power := u * power(u, n - 1)
    else power := sqr(power(u, n div 2))
  end;

{ A real power, of a base that is not negative unless the exponent is whole. }
global function power (var u: taylor; p: interval): taylor;
  var
    a, w: series;
    outer: leniency;
  begin
    if (magnitude(p) < maxint) and (p = trunc(p.inf)) then power := power(u, trunc(p.inf))
    else
      begin
        unseal(u, a);
        begin_lenient(outer);
        series_power(a, p, w);
        power := worked_out(a, w, outer)
      end
  end;

global function power (var u: taylor; p: real): taylor;
  begin
    power := power(u, intval(p))
  end;

global function power (var u, v: taylor): taylor;
  begin
    power := exp(v * ln(u))
  end;

global function arctan2 (var y, x: taylor): taylor;
  begin
    arctan2 := arctan(y / x)
  end;

end.
