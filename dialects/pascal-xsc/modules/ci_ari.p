module ci_ari;

{ Arithmetic on rectangles in the complex plane. }

use kernel, c_ari, i_ari;

{each A B: i i | r i | i r}
global function compl (x: $Ascalar; y: $Bscalar): cinterval; begin compl.re := as_i(x); compl.im := as_i(y) end;
{end}
{each A B: c c | r c | c r}
global function intval (a: $Ascalar; b: $Bscalar): cinterval;
  begin intval := compl(intval(as_c(a).re, as_c(b).re), intval(as_c(a).im, as_c(b).im)) end;
{end}
global function compl (x: interval): cinterval; begin compl := as_ci(x) end;
global function intval (z: complex): cinterval; begin intval := as_ci(z) end;
{each F: re | im}
global function $F (z: cinterval): interval; begin $F := z.$F end;
{end}
{each F: inf | sup | mid}
global function $F (z: cinterval): complex; begin $F := compl($F(z.re), $F(z.im)) end;
{end}
global function conj (z: cinterval): cinterval; begin conj := compl(z.re, -z.im) end;
global function blow (z: cinterval; r: real): cinterval; begin blow := compl(blow(z.re, r), blow(z.im, r)) end;
{each A: r | c | i}
global operator := (var z: cinterval; x: $Ascalar); begin z := as_ci(x) end;
{end}

global operator + (a: cinterval) c: cinterval; begin c := a end;
global operator - (a: cinterval) c: cinterval; begin c := compl(-a.re, -a.im) end;
{each O: + | - | +* | **}
global operator $O (a, b: cinterval) c: cinterval; begin c.re := a.re $O b.re; c.im := a.im $O b.im end;
{end}
global operator * (a, b: cinterval) c: cinterval; begin c := ##(a * b) end;
{each O J: = and | <= and | in and | >< or}
global operator $O (a, b: cinterval) c: boolean; begin c := (a.re $O b.re) $J (a.im $O b.im) end;
{end}

function modulus (x, y: real): interval;
  begin
    complex_abs(x, y);
    modulus := intval(parts(-1).re, parts(1).re);
    if (x = 0) or (y = 0) then modulus := intval(most(abs(x), abs(y)))
  end;

global function abs (z: cinterval): interval;
  begin abs := modulus(mignitude(z.re), mignitude(z.im)) +* modulus(magnitude(z.re), magnitude(z.im)) end;

{ The length of the diagonal. }
global function diam (z: cinterval): real; begin diam := modulus(diam(z.re), diam(z.im)).sup end;

{ The bounds of an interval, each once. }
function ends (x: interval): integer; begin ends := 1 + ord(x.inf <> x.sup) end;
function end_of (x: interval; k: integer): real; begin if k = 1 then end_of := x.inf else end_of := x.sup end;

{ The range of (ac + bd) / (cc + dd). It is linear in a and b and harmonic in c and d, so its extrema lie at the ends of
  a and b and on the edge of the divisor: at a corner, or where its derivative along a side is zero. }
function quotient_range (a, b, c, d: interval): interval;
  var i, j, k, l: integer; p, q, r, s: real; range: interval;

  { Along the side with c fixed, the extrema of (ac + bt) / (cc + tt) are f = (a +- sqrt(aa + bb)) / 2c, at t = b / 2f. }
  procedure side (a, b, c: real; t: interval);
    var larger: interval;
    procedure extremum (f: interval);
      begin
        if not (t * f >< intval(b) / 2) then range := range +* f
      end;
    begin
      if (c <> 0) and (t.inf < t.sup) and ((a <> 0) or (b <> 0)) then
        begin
          larger := abs(a) + modulus(a, b);
          if a < 0 then larger := -larger;
          extremum(larger / c / 2);
          if b <> 0 then extremum(-b / larger * b / c / 2)
        end
    end;

  begin
    range := intval(quotient_part(a.inf, b.inf, c.inf, d.inf, -1));
    for i := 1 to ends(a) do
      for j := 1 to ends(b) do
        begin
          p := end_of(a, i); q := end_of(b, j);
          for k := 1 to ends(c) do
            for l := 1 to ends(d) do
              begin
                r := end_of(c, k); s := end_of(d, l);
                range := range +* intval(quotient_part(p, q, r, s, -1), quotient_part(p, q, r, s, 1))
              end;
          for k := 1 to ends(c) do side(p, q, end_of(c, k), d);
          for l := 1 to ends(d) do side(q, p, end_of(d, l), c)
        end;
    quotient_range := range
  end;

global operator / (a, b: cinterval) c: cinterval;
  begin
    { A divisor that holds zero is refused by the division of intervals. }
    if (b.im = 0) or (0 in b.re) and (0 in b.im) then
      c := compl(a.re / b.re, a.im / b.re)
    else
      c := compl(quotient_range(a.re, a.im, b.re, b.im), quotient_range(a.im, -a.re, b.re, b.im))
  end;

{each A B C O R: r c ci +* ciscalar | c r ci +* ciscalar | c c ci +* ciscalar}
  {include mixed}
{end}
{each A B: r ci | ci r | c i | i c | c ci | ci c | i ci | ci i}
  {each C S V: ci scalar ~}
    {each O R: + ciscalar | - ciscalar | * ciscalar | / ciscalar | +* ciscalar | = boolean}
      {include mixed}
    {end}
    {include unequal}
  {end}
{end}
{each A B C: i ci ci | ci i ci}
  {each O R: ** ciscalar | <= boolean | in boolean | >< boolean}
    {include mixed}
  {end}
{end}
{each A B: r ci | c i | c ci}
global operator in (a: $Ascalar; b: $Bscalar) c: boolean; begin c := as_ci(a) <= as_ci(b) end;
{end}
{each A B S V: ci ci scalar ~}
  {include unequal}
{end}
{each A B S V: i ci scalar ~ | ci i scalar ~ | ci ci scalar ~}
  {include order}
{end}

{ In these formulae each part of z stands once in each part of the result, so they lose only their roundings. }
global function sqr (z: cinterval): cinterval;
  var x, y: interval;
  begin
    x := abs(z.re); y := abs(z.im);
    sqr := compl(intval(#<(x.inf * x.inf - y.sup * y.sup), #>(x.sup * x.sup - y.inf * y.inf)), ##(z.re * z.im + z.re * z.im))
  end;
{each F X: exp 1 | exp2 ln(intval(2)) | exp10 ln(intval(10))}
global function $F (z: cinterval): cinterval;
  var angle: interval;
  begin
    angle := z.im * $X;
    $F := compl(cos(angle), sin(angle)) * $F(z.re)
  end;
{end}
global function sin (z: cinterval): cinterval; begin sin := compl(sin(z.re) * cosh(z.im), cos(z.re) * sinh(z.im)) end;
global function cos (z: cinterval): cinterval; begin cos := compl(cos(z.re) * cosh(z.im), -sin(z.re) * sinh(z.im)) end;

function swapped (z: cinterval): cinterval; begin swapped := compl(z.im, z.re) end;

global function sinh (z: cinterval): cinterval; begin sinh := swapped(sin(swapped(z))) end;
global function cosh (z: cinterval): cinterval; begin cosh := cos(compl(z.im, -z.re)) end;

{ The hull of a function at the corners of z, and where its sides cross the axes. That is its range if each part is
  monotone in x and in y within each quadrant. Below a cut on the real axis, the values approach the conjugates. }
function at_corners (procedure work_out (x, y: real); z: cinterval): cinterval;
  var i, j: integer; x, y: real; range, value: cinterval;
  function place (x: interval; k: integer): real;
    begin if k <= ends(x) then place := end_of(x, k) else place := 0 end;
  function places (x: interval): integer;
    begin places := ends(x) + ord(intval(0) in x) end;
  begin
    for i := 1 to places(z.re) do
      for j := 1 to places(z.im) do
        begin
          x := place(z.re, i); y := place(z.im, j);
          work_out(x, y);
          value := intval(parts(-1), parts(1));
          if i + j = 2 then range := value else range := range +* value;
          if (y = 0) and (z.im.inf < 0) then range := range +* conj(value)
        end;
    at_corners := range
  end;

{ The derivative of each of these keeps the signs of both its parts within a quadrant. }
{each F: sqrt | ln | log2 | log10 | arcsin | arccos | arcosh}
global function $F (z: cinterval): cinterval; begin $F := at_corners(complex_$F, z) end;
{end}
global function arsinh (z: cinterval): cinterval; begin arsinh := swapped(arcsin(swapped(z))) end;
global function arg (z: cinterval): interval; begin arg := at_corners(complex_arg, z).im end;

{ (sin x cos x + i sinh y cosh y) / (first^2 + sinh^2 y). From y = 20 on, that is within 4 exp(-2y) of i. }
function tangent (x, y, first: interval): cinterval;
  var near, below: interval; range: cinterval;
  { The same as 2i / (1 + exp(2iz)) - i, which is much tighter on a tall rectangle above the axis. }
  function above (y: interval): cinterval;
    var divisor: cinterval;
    begin
      divisor := 1 + sqr(exp(-y)) * compl(2 * sqr(first) - 1, 2 * sin(x) * cos(x));
      if mignitude(abs(divisor)) < 1e-9 then above := range +* conj(range) else above := compl(0, 2) / divisor - compl(0, 1)
    end;
  function far (y: real): cinterval;
    var gap: interval;
    begin
      gap := intval(-4, 4) * sqr(exp(intval(-abs(y))));
      far := compl(gap, sign(y) + gap)
    end;
  begin
    if mignitude(y) > 20 then
      range := far(sign(y.inf) * mignitude(y))
    else
      begin
        near := y ** intval(-20, 20);
        below := sqr(first) + sqr(sinh(near));
        if below.inf <= 0 then outside_domain('a tangent or cotangent of a rectangle that holds a pole');
        range := compl(sin(x) * cos(x) / below, sinh(2 * near) / 2 / below);
        if near.inf >= 0 then range := range ** above(near)
        else if near.sup <= 0 then range := range ** conj(above(-near))
        else range := range ** (above(intval(0, near.sup)) +* conj(above(intval(0, -near.inf))));
        if y.inf < -20 then range := range +* far(-20);
        if y.sup > 20 then range := range +* far(20)
      end;
    tangent := range
  end;

global function tan (z: cinterval): cinterval; begin tan := tangent(z.re, z.im, cos(z.re)) end;
global function cot (z: cinterval): cinterval; begin cot := tangent(z.re, -z.im, sin(z.re)) end;
global function tanh (z: cinterval): cinterval; begin tanh := swapped(tan(swapped(z))) end;
global function coth (z: cinterval): cinterval; begin coth := swapped(cot(-swapped(z))) end;

{ The derivative 1 / (1 - zz) keeps its signs within a quadrant, except across the hyperbola xx - yy = 1. }
function meets_hyperbola (z: cinterval): boolean;
  var x, y: interval; below, above: dotprecision;
  begin
    x := abs(z.re); y := abs(z.im);
    below := #(x.inf * x.inf - y.sup * y.sup - 1);
    above := #(x.sup * x.sup - y.inf * y.inf - 1);
    meets_hyperbola := (sign(below) < 0) and (sign(above) > 0)
  end;

global function artanh (z: cinterval): cinterval;
  begin
    if meets_hyperbola(z) then artanh := (ln(1 + z) - conj(ln(1 - conj(z)))) / 2 else artanh := at_corners(complex_artanh, z)
  end;

global function arcoth (z: cinterval): cinterval;
  begin
    if meets_hyperbola(z) then arcoth := (ln(z + 1) - ln(z - 1)) / 2 else arcoth := at_corners(complex_arcoth, z)
  end;

global function arctan (z: cinterval): cinterval; begin arctan := swapped(artanh(swapped(z))) end;

global function arccot (z: cinterval): cinterval;
  begin
    if z.re.inf > 0 then arccot := -swapped(arcoth(swapped(z))) else arccot := arccos(intval(0)) - arctan(z)
  end;

global procedure read (var f: text; var z: cinterval);
  begin
    z.im := 0;
    if passes(f, '(') then
      begin read(f, z.re); pass(f, ','); read(f, z.im); pass(f, ')') end
    else
      read(f, z.re)
  end;

global procedure write (var f: text; z: cinterval); begin write(f, '(', z.re, ',', z.im, ')') end;

end.
