module interval_polynomials;

{ Values and zeros of polynomials whose coefficients are intervals or rectangles. What is proved
  holds for every polynomial in the data. The first component of a vector is the constant term.

  A value is linear in the coefficients. At a real point its bounds are therefore the values of two
  polynomials of bounds, and at a complex point each coefficient adds its own rectangle.

  For a zero, Taylor's expansion about c encloses p'(c + Y). If -r p(c) + (1 - r p'(c + Y)) Y lies
  in the interior of Y, which holds 0, then c + Y holds exactly one zero, and that is simple. As
  many disjoint enclosures as the degree hold all zeros. }

use global polynomials;
use kernel, c_ari, i_ari, ci_ari, mv_ari, mvc_ari, mvi_ari, mvci_ari, overflow, either_kind;

{ The range at t. The error code is 0 if each bound is within two units of the last place, 1 if y
  holds the range but is wider, and 2 after an overflow, when y stays as it was. }
global procedure polyval (var p: ivector; t: real; var y: interval; var errcode: integer);
  var
    i, low_code, high_code: integer;
    low, high: interval;
    lowest, highest: rvector[lb(p)..ub(p)];
  begin
    lowest := inf(p);
    highest := sup(p);
    for i := lb(p) to ub(p) do
      if (t < 0) and odd(i - lb(p)) then
        begin
          lowest[i] := p[i].sup;
          highest[i] := p[i].inf
        end;
    polyval(lowest, t, low, low_code);
    polyval(highest, t, high, high_code);
    errcode := round(most(low_code, high_code));
    if errcode < 2 then y := low +* high
  end;

{ K is the kind of a point, and E that of an enclosure. From here on p counts from 0, and the caller
  looks for overflows, but for that which `is_valued` reports. }
{each K E: r i | c ci}
{ Each power is the product of two of half its degree, which keeps a rectangle narrow. }
procedure take_powers (t: $Escalar; var powers: $Evector);
  var k: integer;
  begin
    powers[0] := 1;
    for k := 1 to ub(powers) do
      if k = 1 then powers[k] := t
      else if odd(k) then powers[k] := powers[k div 2] * powers[k div 2 + 1]
      else powers[k] := sqr(powers[k div 2])
  end;

{ Encloses r p(c). The factor goes in first, as a rectangle would widen if it were turned. }
function is_valued (var p: $Evector; c, r: $Kscalar; var y: $Escalar; var code: integer): boolean;
  var
    middle: $Kvector[0..ub(p)];
    powers: $Evector[0..ub(p)];
  begin
    middle := mid(p);
    polyval(middle, c, y, code);
    y := r * y;
    if p <> middle then
      begin
        powers[0] := c;
        take_powers(powers[0], powers);
        y := y + (p - middle) * (r * powers)
      end;
    is_valued := code < 2
  end;

{ The coefficients of p(c + y) in y, but for the constant one. }
procedure expand (p: $Evector; c: $Kscalar; var series: $Evector);
  var
    j, k: integer;
    powers: $Evector[0..ub(p)];
  begin
    powers[0] := c;
    take_powers(powers[0], powers);
    for k := 1 to ub(p) do
      begin
        for j := k to ub(p) do p[j] := p[j] * (j - k + 1) / intval(k);
        series[k] := ##(for j := k to ub(p) sum (p[j] * powers[j - k]))
      end
  end;

{ The derivative of such a series, over y. }
function slope (var series: $Evector; y: $Escalar): $Escalar;
  var
    k: integer;
    total: $Escalar;
  begin
    total := 0;
    for k := ub(series) downto 1 do total := total * y + k * series[k];
    slope := total
  end;

{ Krawczyk's test about c. `slopes` gets the derivative over the zero's enclosure and c. }
function is_proved (var p: $Evector; c: $Kscalar; var zero, slopes: $Escalar): boolean;
  const most_steps = 20;
  var
    step, code: integer;
    inside: boolean;
    r: $Kscalar;
    first, y, box: $Escalar;
    outer: leniency;
    series: $Evector[0..ub(p)];
  begin
    begin_lenient(outer);
    expand(p, c, series);
    inside := (ub(p) > 0) and (mid(series[1]) <> 0);
    if inside then r := -1 / mid(series[1]);
    inside := inside and is_valued(p, c, r, first, code);
    if inside then
      begin
        y := first;
        step := 0;
        repeat
          box := blow(y +* 0, 0.1);
          slopes := slope(series, box);
          y := first + (1 + r * slopes) * box;
          inside := y in box;
          step := step + 1
        until inside or (step = most_steps);
        { The zero stays in each further image. }
        for step := 1 to 3 do narrow(y, first + (1 + r * slope(series, y +* 0)) * y);
        zero := c + y;
        { That sum is rounded outwards, perhaps beyond the box. }
        slopes := slope(series, (zero - c) +* 0);
        inside := inside and not (0 in slopes)
      end;
    is_proved := inside and not has_overflowed;
    end_lenient(outer)
  end;

{ Holds the range over t: the value at its middle c, and the expansion about c. The error code is
  0, or 2 after an overflow. }
global procedure polyval (var p: $Evector; t: $Escalar; var y: $Escalar; var errcode: integer);
  var
    code: integer;
    one: $Kscalar;
    value: $Escalar;
    outer: leniency;
    q, series, powers: $Evector[0..ub(p) - lb(p)];
  begin
    q := p;
    one := 1;
    errcode := 2;
    begin_lenient(outer);
    if is_valued(q, mid(t), one, series[0], code) then
      begin
        expand(q, mid(t), series);
        take_powers(t - mid(t), powers);
        value := series * powers;
        take_powers(t, powers);
        narrow(value, q * powers);
        if not has_overflowed then errcode := 0
      end;
    end_lenient(outer);
    if errcode = 0 then y := value
  end;
{end}

{ The rectangle around the range at t, up to the roundings of the powers of t. The error code is
  that of the polynomial of the middles. }
global procedure polyval (var p: civector; t: complex; var y: cinterval; var errcode: integer);
  var
    value: cinterval;
    outer: leniency;
    q: civector[0..ub(p) - lb(p)];
  begin
    q := p;
    begin_lenient(outer);
    if is_valued(q, t, compl(1), value, errcode) and not has_overflowed then y := value
    else errcode := 2;
    end_lenient(outer)
  end;

{ A simple real zero, found from a start. The error code is 0 with a proof, else 1.

  The derivative has no zero in the enclosure, so Newton's step from either bound holds the zeros
  too. Such steps draw the bounds in to the least and the greatest zero. }
global procedure polyzero (var p: ivector; start: real; var zero: interval; var errcode: integer);
  const most_steps = 40;
  var
    step: integer;
    near: cinterval;
    found, before, slopes: interval;
    q: ivector[0..ub(p) - lb(p)];

  procedure step_from (bound: real);
    var
      code: integer;
      value: interval;
      outer: leniency;
    begin
      polyval(q, bound, value, code);
      begin_lenient(outer);
      value := bound - value / slopes;
      if (code < 2) and not has_overflowed then narrow(found, value);
      end_lenient(outer)
    end;

  begin
    q := p;
    polyzero(mid(q), compl(start), near, errcode);
    if errcode = 0 then errcode := ord(not is_proved(q, mid(near.re), found, slopes));
    if errcode = 0 then
      begin
        step := 0;
        repeat
          before := found;
          step_from(found.inf);
          step_from(found.sup);
          step := step + 1
        until (found = before) or (step = most_steps);
        zero := found
      end
  end;

{each D: i | ci}
{ A simple complex zero, found from a start. The error code is 0 with a proof, else 1. }
global procedure polyzero (var p: $Dvector; start: complex; var zero: cinterval;
                           var errcode: integer);
  var
    found, slopes: cinterval;
    q: civector[0..ub(p) - lb(p)];
  begin
    q := p;
    polyzero(mid(q), start, found, errcode);
    if errcode = 0 then errcode := ord(not is_proved(q, mid(found), found, slopes));
    if errcode = 0 then zero := found
  end;

{ All zeros. The error code is 0 if each is proved simple and no two enclosures meet; 1 if not; and
  2 if the last coefficient holds zero. }
global procedure polyzeros (var p: $Dvector; var zeros: civector; var errcode: integer);
  var
    i, j: integer;
    slopes: cinterval;
    q: civector[0..ub(p) - lb(p)];
    found: civector[lb(zeros)..ub(zeros)];
  begin
    agree(lb(p) + 1, ub(p), lb(zeros), ub(zeros));
    q := p;
    if 0 in q[ub(q)] then errcode := 2 else polyzeros(mid(q), found, errcode);
    for i := lb(found) to ub(found) do
      if errcode = 0 then
        begin
          errcode := ord(not is_proved(q, mid(found[i]), found[i], slopes));
          for j := lb(found) to i - 1 do
            if not (found[i] >< found[j]) then errcode := 1
        end;
    if errcode = 0 then zeros := found
  end;
{end}

end.
