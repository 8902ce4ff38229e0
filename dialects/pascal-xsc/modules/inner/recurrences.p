module recurrences;

{ The arithmetic of power series whose coefficients are intervals. Coefficient k encloses the
  k-th derivative over k!, at every point of the variable's interval. It may be unbounded, so all
  of this runs after begin_lenient.

  Each routine makes w, which must be no operand, from a or from a and b. Where a function cannot
  be shown to be smooth on its argument, w gets a lower order than its operands. }

use kernel, i_ari, taylor_type, unbounded;

global type
  series = global record
    known: integer;   { the order: the last coefficient that is known, or -1 if none is }
    degree: integer;  { of the known coefficients, those above this one are zero }
    mark: integer;    { tells which variable it is a series in }
    c: taylor
  end;

{ Readies w for the coefficients of a function of a. They are put in rising order. }
global procedure start (var w, a: series);
  begin
    w.known := a.known;
    w.mark := a.mark;
    w.degree := 0
  end;

{ Sets coefficient k. }
global procedure put (var w: series; k: integer; var x: interval);
  begin
    w.c[k] := x;
    if (x.inf <> 0) or (x.sup <> 0) then w.degree := k
  end;

{ The sum of a[j] b[k - j], from j = first on. Coefficients that are not yet put count as zero. }
function convolution (var a, b: series; k, first: integer): interval;
  var
    j, last: integer;
    total: interval;
  begin
    last := k;
    if last > a.degree then last := a.degree;
    if first < k - b.degree then first := k - b.degree;
    if first = last then total := a.c[first] * b.c[k - first]
    else total := ##(for j := first to last sum (a.c[j] * b.c[k - j]));
    for j := first to last do
      begin
        open_for_product(total, a.c[j], b.c[k - j]);
        open_for_product(total, b.c[k - j], a.c[j])
      end;
    convolution := total
  end;

{ w = -a. }
global procedure series_negation (var a, w: series);
  var k: integer;
  begin
    start(w, a);
    for k := 0 to w.known do put(w, k, -a.c[k])
  end;

{ w = a + b. In this and the next three, a and b have the same order and mark. }
global procedure series_sum (var a, b, w: series);
  var k: integer;
  begin
    start(w, a);
    for k := 0 to w.known do put(w, k, plus(a.c[k], b.c[k]))
  end;

{ w = a - b. }
global procedure series_difference (var a, b, w: series);
  var k: integer;
  begin
    start(w, a);
    for k := 0 to w.known do put(w, k, plus(a.c[k], -b.c[k]))
  end;

{ w = ab. }
global procedure series_product (var a, b, w: series);
  var k: integer;
  begin
    start(w, a);
    for k := 0 to w.known do put(w, k, convolution(a, b, k, 0))
  end;

{ w = a / b, from wb = a. }
global procedure series_quotient (var a, b, w: series);
  var k: integer;
  begin
    start(w, a);
    if 0 in b.c[0] then w.known := -1;
    for k := 0 to w.known do
      put(w, k, over(plus(a.c[k], -convolution(b, w, k, 1)), b.c[0]))
  end;

{ w = aa, whose value is never below zero. }
global procedure series_sqr (var a, w: series);
  begin
    series_product(a, a, w);
    if w.known >= 0 then w.c[0] := sqr(a.c[0])
  end;

{ The root, from ww = a. At 0 it has a value and no derivative. }
global procedure series_sqrt (var a, w: series);
  var
    k: integer;
    twice: interval;
  begin
    start(w, a);
    if a.c[0].inf < 0 then w.known := -1;
    if w.known >= 0 then
      begin
        put(w, 0, sqrt(a.c[0]));
        if a.c[0].sup = limitless then w.c[0].sup := limitless;
        if a.c[0].inf = 0 then w.known := 0;
        twice := plus(w.c[0], w.c[0])
      end;
    for k := 1 to w.known do
      put(w, k, over(plus(a.c[k], -convolution(w, w, k, 1)), twice))
  end;

{ The rate of a: its coefficient k is k times that of a. }
procedure find_rate (var a, rate: series);
  var k: integer;
  begin
    start(rate, a);
    for k := 1 to a.known do
      if k <= a.degree then put(rate, k, times(a.c[k], intval(k)))
  end;

{ Coefficient k of the function whose derivative is a' times `slope`. }
function chained (var rate, slope: series; k: integer): interval;
  begin
    chained := over(convolution(rate, slope, k, 1), intval(k))
  end;

{ The exponential, from w' = a'w. }
global procedure series_exp (var a, w: series);
  var
    k: integer;
    rate: series;
  begin
    start(w, a);
    find_rate(a, rate);
    if w.known >= 0 then put(w, 0, exp(a.c[0]));
    for k := 1 to w.known do put(w, k, chained(rate, w, k))
  end;

{ The sine or cosine of the interval x, which may be unbounded. }
{each F: sin | cos}
function any_$F (var x: interval): interval;
  begin
    if is_bounded(x) then any_$F := $F(x) else any_$F := intval(-1, 1)
  end;
{end}

{ S and C are each other's derivatives, but for the sign N. V and W give their values. }
{each S C N V W: sin cos - any_sin any_cos | sinh cosh + sinh cosh}
procedure $S_and_$C (var a, s, c: series);
  var
    k: integer;
    rate: series;
  begin
    start(s, a);
    start(c, a);
    find_rate(a, rate);
    if a.known >= 0 then
      begin
        put(s, 0, $V(a.c[0]));
        put(c, 0, $W(a.c[0]))
      end;
    for k := 1 to a.known do
      begin
        put(s, k, chained(rate, c, k));
        put(c, k, $N chained(rate, s, k))
      end
  end;

{ Each of the pair alone. }
global procedure series_$S (var a, w: series);
  var other: series;
  begin
    $S_and_$C(a, w, other)
  end;

global procedure series_$C (var a, w: series);
  var other: series;
  begin
    $S_and_$C(a, other, w)
  end;
{end}

{ The slope of F is 1 N F^2. At coefficient 0 that would cancel, so there it is 1 / C^2. }
{each F C N: tan any_cos + | tanh cosh -}
global procedure series_$F (var a, w: series);
  var
    k: integer;
    cosine: interval;
    rate, slope: series;
  begin
    start(w, a);
    start(slope, a);
    find_rate(a, rate);
    if w.known >= 0 then cosine := $C(a.c[0]);
    if (w.known >= 0) and (0 in cosine) then w.known := -1;
    if w.known >= 0 then
      begin
        put(w, 0, $F(a.c[0]));
        put(slope, 0, sqr(over(intval(1), cosine)))
      end;
    for k := 1 to w.known do
      begin
        put(w, k, chained(rate, slope, k));
        put(slope, k, $N convolution(w, w, k, 0))
      end
  end;
{end}

{ Gives w its coefficients from 1 on, where its derivative is a' / divisor. }
procedure integrate_quotient (var a, divisor, w: series);
  var
    k: integer;
    rate, quotient: series;
  begin
    if (w.known > 0) and ((divisor.known < w.known) or (0 in divisor.c[0])) then w.known := 0;
    find_rate(a, rate);
    start(quotient, a);
    quotient.c[0] := 0;
    for k := 1 to w.known do
      begin
        if k > rate.degree then rate.c[k] := 0;
        put(quotient, k,
          over(plus(rate.c[k], -convolution(divisor, quotient, k, 1)), divisor.c[0]));
        put(w, k, over(quotient.c[k], intval(k)))
      end
  end;

{ The logarithm, from w' = a' / a. }
global procedure series_ln (var a, w: series);
  begin
    start(w, a);
    if a.c[0].inf <= 0 then w.known := -1;
    if w.known >= 0 then put(w, 0, ln(a.c[0]));
    if a.c[0].sup = limitless then w.c[0].sup := limitless;
    integrate_quotient(a, a, w)
  end;

{ The inverse tangent, from w' = a' / (1 + aa). }
global procedure series_arctan (var a, w: series);
  var divisor: series;
  begin
    start(w, a);
    series_sqr(a, divisor);
    if w.known >= 0 then
      begin
        put(w, 0, arctan(a.c[0]));
        divisor.c[0] := plus(divisor.c[0], intval(1))
      end;
    integrate_quotient(a, divisor, w)
  end;

{ The derivative of F is N 1 / sqrt(1 - a^2). }
{each F N: arcsin + | arccos -}
global procedure series_$F (var a, w: series);
  var
    k: integer;
    square, rest, divisor: series;
  begin
    start(w, a);
    if not (a.c[0] <= intval(-1, 1)) then w.known := -1;
    if w.known >= 0 then
      begin
        put(w, 0, $F(a.c[0]));
        series_sqr(a, square);
        series_negation(square, rest);
        rest.c[0] := 1 + rest.c[0];
        series_sqrt(rest, divisor);
        for k := 0 to divisor.known do divisor.c[k] := $N divisor.c[k];
        integrate_quotient(a, divisor, w)
      end
  end;
{end}

{ The size. Where a may be 0 it has a value and no derivative. }
global procedure series_abs (var a, w: series);
  begin
    if a.c[0].sup < 0 then series_negation(a, w) else w := a;
    if (w.known >= 0) and (0 in a.c[0]) then
      begin
        start(w, a);
        w.known := 0;
        put(w, 0, abs(a.c[0]))
      end
  end;

{ The power p of a base that is not negative, as exp(p ln a). At 0 it has no derivative. }
global procedure series_power (var a: series; p: interval; var w: series);
  var
    k: integer;
    base, logarithm, exponent: series;
  begin
    base := a;
    if (a.known >= 0) and (a.c[0].inf = 0) and (p.inf > 0) then
      begin
        base.known := 0;
        if a.c[0].sup = 0 then base.c[0] := 1 else base.c[0].inf := a.c[0].sup
      end;
    series_ln(base, logarithm);
    start(exponent, logarithm);
    for k := 0 to exponent.known do put(exponent, k, times(logarithm.c[k], p));
    series_exp(exponent, w);
    if a.c[0].inf = 0 then w.c[0].inf := 0;
    if a.c[0].sup = 0 then w.c[0].sup := 0
  end;

{ The slope of F is a constant less F^2. At coefficient 0 that is -1 / C^2. }
{each F C: cot any_sin | coth sinh}
global procedure series_$F (var a, w: series);
  var
    k: integer;
    sine: interval;
    rate, slope: series;
  begin
    start(w, a);
    start(slope, a);
    find_rate(a, rate);
    if w.known >= 0 then sine := $C(a.c[0]);
    if (w.known >= 0) and (0 in sine) then w.known := -1;
    if w.known >= 0 then
      begin
        put(w, 0, $F(a.c[0]));
        put(slope, 0, -sqr(over(intval(1), sine)))
      end;
    for k := 1 to w.known do
      begin
        put(w, k, chained(rate, slope, k));
        put(slope, k, -convolution(w, w, k, 0))
      end
  end;
{end}

{ Like the arctangent, but for its value and its sign. }
global procedure series_arccot (var a, w: series);
  var angle: series;
  begin
    series_arctan(a, angle);
    series_negation(angle, w);
    if w.known >= 0 then w.c[0] := arccot(a.c[0]);
    if a.c[0].sup = limitless then w.c[0].inf := 0
  end;

{ The derivative of F is 1 / sqrt(aa N 1), and its argument is at least L. }
{each F N L: arsinh + -limitless | arcosh - 1}
global procedure series_$F (var a, w: series);
  var square, divisor: series;
  begin
    start(w, a);
    if a.c[0].inf < $L then w.known := -1;
    if w.known >= 0 then
      begin
        put(w, 0, $F(a.c[0]));
        open_for_product(w.c[0], a.c[0], intval(1));
        series_sqr(a, square);
        square.c[0] := plus(square.c[0], intval($N 1));
        series_sqrt(square, divisor);
        integrate_quotient(a, divisor, w)
      end
  end;
{end}

{ The derivative of F is 1 / (1 - aa), where the condition D holds. }
{each F D: artanh magnitude(a.c[0])<1 | arcoth mignitude(a.c[0])>1}
global procedure series_$F (var a, w: series);
  var square, divisor: series;
  begin
    start(w, a);
    if not ($D) then w.known := -1;
    if w.known >= 0 then
      begin
        put(w, 0, $F(a.c[0]));
        if not is_bounded(a.c[0]) then w.c[0] := 0 +* w.c[0];
        series_sqr(a, square);
        series_negation(square, divisor);
        divisor.c[0] := plus(divisor.c[0], intval(1));
        integrate_quotient(a, divisor, w)
      end
  end;
{end}

{ E and L are the exponential and the logarithm to the base B. Their own values are the tighter. }
{each E L B: exp2 log2 2 | exp10 log10 10}
global procedure series_$E (var a, w: series);
  var
    k: integer;
    rate: series;
  begin
    start(w, a);
    find_rate(a, rate);
    if w.known >= 0 then put(w, 0, $E(a.c[0]));
    for k := 1 to w.known do put(w, k, times(chained(rate, w, k), ln(intval($B))))
  end;

global procedure series_$L (var a, w: series);
  var k: integer;
  begin
    series_ln(a, w);
    if w.known >= 0 then w.c[0] := $L(a.c[0]);
    if a.c[0].sup = limitless then w.c[0].sup := limitless;
    for k := 1 to w.known do w.c[k] := over(w.c[k], ln(intval($B)))
  end;
{end}

end.
