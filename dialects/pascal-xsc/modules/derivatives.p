module derivatives;

{ Automatic differentiation: arithmetic on Taylor coefficients that are intervals (Moore, "Interval Analysis").
  Coefficient k encloses the k-th derivative over k!, for every point of the variable's interval.

  Where a function cannot be shown to be smooth on its argument, `undefined` becomes true and the result means nothing.
  So a solver can split a box that is too wide, and the run does not end. }

use kernel, i_ari;

global const highest_order = 8;

global type
  taylor = global array [0..highest_order] of interval;
  taylor_vector = global dynamic array [*] of taylor;

{ Coefficients are worked out up to this order. }
global var order: integer; undefined: boolean;

global operator := (var u: taylor; x: interval);
  var k: integer;
  begin u[0] := x; for k := 1 to order do u[k] := 0 end;

global operator := (var u: taylor; x: real); begin u := intval(x) end;

{ The independent variable. It sets the order, and clears `undefined`. }
global function variable (x: interval; wanted: integer): taylor;
  begin
    order := wanted; undefined := false;
    variable := x;
    if order > 0 then variable[1] := 1
  end;

{ The k-th derivative. }
global function derivative (var u: taylor; k: integer): interval;
  var j, factorial: integer;
  begin
    if k > order then outside_domain('a derivative above the order of the variable');
    factorial := 1;
    for j := 2 to k do factorial := factorial * j;
    derivative := u[k] * factorial
  end;

function refused (condition: boolean): boolean;
  begin undefined := undefined or condition; refused := undefined end;

{ Coefficients of this size leave room for any one operation. }
function is_wild (var u: taylor): boolean;
  var k: integer;
  begin
    is_wild := false;
    for k := 0 to order do if magnitude(u[k]) > 1e150 then is_wild := true
  end;

global operator + (var u: taylor) w: taylor; begin w := u end;
global operator - (var u: taylor) w: taylor; var k: integer; begin for k := 0 to order do w[k] := -u[k] end;
{each O: + | -}
global operator $O (var u, v: taylor) w: taylor;
  var k: integer;
  begin if not undefined then for k := 0 to order do w[k] := u[k] $O v[k] end;
{end}

global operator * (var u, v: taylor) w: taylor;
  var j, k: integer;
  begin
    if not refused(is_wild(u) or is_wild(v)) then for k := 0 to order do w[k] := ##(for j := 0 to k sum (u[j] * v[k - j]))
  end;

{ A quotient, unless it is too large. }
function over (x, y: interval): interval;
  begin if refused((0 in y) or (magnitude(x) / 1e150 > mignitude(y))) then over := 0 else over := x / y end;

global operator / (var u, v: taylor) w: taylor;
  var j, k: integer;
  begin
    for k := 0 to order do
      if not refused(is_wild(v)) then w[k] := over(##(u[k] - for j := 1 to k sum (v[j] * w[k - j])), v[0])
  end;

{each T: real | interval}
  {each O: + | - | * | /}
global operator $O (var u: taylor; x: $T) w: taylor; begin w := x; w := u $O w end;
global operator $O (x: $T; var u: taylor) w: taylor; begin w := x; w := w $O u end;
  {end}
{end}

global function sqr (var u: taylor): taylor;
  begin sqr := u * u; if not undefined then sqr[0] := sqr(u[0]) end;

global function power (var u: taylor; n: integer): taylor;
  begin
    if n < 0 then power := 1 / power(u, -n)
    else if n = 0 then power := 1
    else if n = 1 then power := u
    else if odd(n) then power := u * power(u, n - 1)
    else power := sqr(power(u, n div 2))
  end;

global function sqrt (var u: taylor): taylor;
  var j, k: integer; w: taylor;
  begin
    if not refused((u[0].inf < 0) or is_wild(u)) then w[0] := sqrt(u[0]);
    for k := 1 to order do
      if not undefined then w[k] := over(##(u[k] - for j := 1 to k - 1 sum (w[j] * w[k - j])), 2 * w[0]);
    sqrt := w
  end;

{ Coefficient k of the function whose derivative is u' times g. }
function chained (var u, g: taylor; k: integer): interval;
  var j: integer; total: interval;
  begin
    total := 0;
    for j := 1 to k do
      if not refused(most(magnitude(u[j]), magnitude(g[k - j])) > 1e150) then total := total + j * u[j] * g[k - j];
    chained := total / k
  end;

global function exp (var u: taylor): taylor;
  var k: integer; w: taylor;
  begin
    if not refused(u[0].sup > 700) then w[0] := exp(u[0]);
    for k := 1 to order do w[k] := chained(u, w, k);
    exp := w
  end;

{each S C N L: sin cos - 1e300 | sinh cosh + 700}
procedure $S_and_$C (var u, s, c: taylor);
  var k: integer;
  begin
    if not refused(magnitude(u[0]) > $L) then begin s[0] := $S(u[0]); c[0] := $C(u[0]) end;
    for k := 1 to order do begin s[k] := chained(u, c, k); c[k] := $N chained(u, s, k) end
  end;
global function $S (var u: taylor): taylor; var s, c: taylor; begin $S_and_$C(u, s, c); $S := s end;
global function $C (var u: taylor): taylor; var s, c: taylor; begin $S_and_$C(u, s, c); $C := c end;
{end}
global function tan (var u: taylor): taylor; begin tan := sin(u) / cos(u) end;
global function tanh (var u: taylor): taylor; begin tanh := sinh(u) / cosh(u) end;

{ Each with what its argument must not do, and its derivative. }
{each F X G: ln u[0].inf<=0 1/u | arctan false 1/(1+sqr(u)) | arcsin magnitude(u[0])>1 1/sqrt(1-sqr(u)) | arccos magnitude(u[0])>1 -1/sqrt(1-sqr(u))}
global function $F (var u: taylor): taylor;
  var k: integer; slope: taylor;
  begin
    if not refused($X) then $F[0] := $F(u[0]);
    if order > 0 then slope := $G;
    for k := 1 to order do $F[k] := chained(u, slope, k)
  end;
{end}

end.
