module singular_integrals;

{ Verified integrals of f times a singular weight for each end. With s for the distance from its
  end, a weight is s^p, or s^p ln s.

  On a short piece at an end, the rest of the integrand is its Taylor polynomial of degree 6 about
  that end, and s^7 times a value of coefficient 7 on the piece. The weight keeps its sign there,
  so each term is a coefficient times a known integral. Where that integral diverges, the
  coefficient must be exactly zero: the singularity is then removable. The module quadrature
  encloses what lies between the two pieces. The error codes are the same as there. }

use global quadrature;
use kernel, i_ari, overflow, unbounded, recurrences, variables;

global type
  end_weight = record
    exponent: interval;
    has_logarithm: boolean
  end;

{ The weights s^p and s^p ln s, for p of the type T. }
{each T: real | interval}
  {each F L: algebraic false | logarithmic true}
global function $F (p: $T): end_weight;
  begin
    $F.exponent := p;
    $F.has_logarithm := $L
  end;
  {end}
{end}

{ The weight 1. }
global function regular: end_weight;
  begin
    regular := algebraic(0)
  end;

function is_regular (var weight: end_weight): boolean;
  begin
    is_regular := (weight.exponent = 0) and not weight.has_logarithm
  end;

function weighted (var u, s: taylor; var weight: end_weight): taylor;
  begin
    if is_regular(weight) then weighted := u
    else if weight.has_logarithm then weighted := u * power(s, weight.exponent) * ln(s)
    else weighted := u * power(s, weight.exponent)
  end;

{ The integral of s^k times the weight from 0 to `length`. It must converge. }
function moment (var weight: end_weight; k: integer; length: interval): interval;
  var raised, plain: interval;
  begin
    raised := weight.exponent + (k + 1);
    plain := exp(raised * ln(length)) / raised;
    if weight.has_logarithm then moment := plain * (ln(length) - 1 / raised) else moment := plain
  end;

{ Encloses the integral of f times the weight over a piece from the end `own` towards `other`, whose
  length is chosen to meet the tolerance. `cut` is where the piece stops. }
function has_end_piece (function f (x: taylor): taylor; own, other: real; var weight: end_weight;
                        tolerance: real; var cut: real; var part: interval): boolean;
  const most_halvings = 200;
  var
    at_end: series;
    reach, trial: real;
    halvings: integer;
    is_found, is_done: boolean;

  function converges (k: integer): boolean;
    begin
      converges := inf(weight.exponent + (k + 1)) > 0
    end;

  function is_integrable: boolean;
    var k: integer;
    begin
      is_integrable := (at_end.known = highest_marked - 1) and converges(highest_marked);
      for k := 0 to at_end.known do
        if not is_bounded(at_end.c[k]) or not converges(k) and (at_end.c[k] <> 0) then
          is_integrable := false
    end;

  procedure try_piece;
    var
      k: integer;
      whole: series;
      length, rest, total: interval;
      outer: leniency;
    begin
      expand(f, own +* trial, sign(reach), highest_marked, whole);
      begin_lenient(outer);
      length := abs(intval(trial) - own);
      { Up to 1 the logarithm keeps its sign. }
      if (whole.known = highest_marked) and is_bounded(whole.c[highest_marked])
        and (length.sup <= 1) then
        begin
          rest := whole.c[highest_marked] * moment(weight, highest_marked, length);
          total := rest;
          for k := 0 to at_end.known do
            if converges(k) then total := total + at_end.c[k] * moment(weight, k, length);
          if not has_overflowed then
            begin
              is_found := true;
              is_done := diam(rest) <= most(tolerance, diam(total) / 8);
              cut := trial;
              part := total
            end
        end;
      end_lenient(outer)
    end;

  begin
    cut := own;
    part := 0;
    is_found := is_regular(weight);
    if not is_found then
      begin
        reach := sign(other - own) * least(abs(other / 4 - own / 4), 0.5);
        expand(f, intval(own), sign(reach), highest_marked - 1, at_end);
        is_done := not is_integrable;
        for halvings := 1 to most_halvings do
          begin
            trial := own + reach;
            if not is_done and (trial <> own) then try_piece;
            reach := reach / 2
          end
      end;
    has_end_piece := is_found
  end;

{ Encloses the integral from a to b of f times the two weights. }
global procedure integrate (function f (x: taylor): taylor; a, b: real; at_a, at_b: end_weight;
                            tolerance: real; var integral: interval; var errcode: integer);
  var
    from, upto: real;
    first, middle, last, total: interval;
    code, direction: integer;
    outer: leniency;

  function seen_from_a (x: taylor): taylor;
    begin
      seen_from_a := weighted(f(x), direction * (b - x), at_b)
    end;

  function seen_from_b (x: taylor): taylor;
    begin
      seen_from_b := weighted(f(x), direction * (x - a), at_a)
    end;

  function integrand (x: taylor): taylor;
    begin
      integrand := weighted(seen_from_a(x), direction * (x - a), at_a)
    end;

  begin
    code := 2;
    direction := ord(a < b) - ord(a > b);
    begin_lenient(outer);
    if a = b then code := 0
    else if has_end_piece(seen_from_a, a, b, at_a, tolerance / 16, from, first)
      and has_end_piece(seen_from_b, b, a, at_b, tolerance / 16, upto, last) then
      integrate(integrand, from, upto, tolerance / 2, middle, code);
    end_lenient(outer);
    begin_lenient(outer);
    total := middle + direction * (first + last);
    if (code < 2) and not has_overflowed then
      begin
        integral := total;
        errcode := ord(diam(total) > tolerance)
      end
    else errcode := 2;
    end_lenient(outer)
  end;

end.
