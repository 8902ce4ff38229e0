module long_intervals;

{ The arithmetic of multiple-precision intervals.

  A sum, product or quotient is monotone in each operand, so its range lies between its values at
  the corners. Those are rounded outwards, to the greater precision of the operands. A result that
  may not exist is marked as undefined, and so is all that is computed from it. }

use i_ari, long_numbers;

global const max_digits = 2250;

const fewest_limbs = 5;

global type
  mpinterval = global record
    limbs: integer;
    undefined: boolean;
    lower, upper: long
  end;

{ The limbs that a result of x keeps. }
global function limbs_of (var x: mpinterval): integer;
  begin
    if x.limbs < fewest_limbs then limbs_of := fewest_limbs
    else if x.limbs > capacity then limbs_of := capacity
    else limbs_of := x.limbs
  end;

{ Starts a result of a and b, and tells whether it is defined so far. }
function begins (var c, a, b: mpinterval): boolean;
  begin
    if a.limbs > b.limbs then c.limbs := limbs_of(a) else c.limbs := limbs_of(b);
    c.undefined := a.undefined or b.undefined;
    begins := not c.undefined
  end;

{ A bound that is too small moves outwards, and one that is too large leaves c undefined. }
procedure confine (var c: mpinterval);

  procedure confine_bound (var x: long; way: integer);
    begin
      if height(x) > highest then c.undefined := true
      else if height(x) < -highest then
        if x.signum = way then
          begin
            power_of_ten(x, -highest * limb_digits);
            x.signum := way
          end
        else convert(x, 0)
    end;

  begin
    confine_bound(c.lower, -1);
    confine_bound(c.upper, 1)
  end;

{ Assignments are exact. }
global operator := (var x: mpinterval; y: interval);
  begin
    x.limbs := 0;
    x.undefined := false;
    convert(x.lower, y.inf);
    convert(x.upper, y.sup)
  end;

global operator := (var x: mpinterval; y: real);
  begin
    x := intval(y)
  end;

{ x itself, but what is computed from it has at least so many digits, up to max_digits. }
{each T: real | interval | mpinterval}
global function precise (x: $T; digits: integer): mpinterval;
  var y: mpinterval;
  begin
    y := x;
    if digits > max_digits then digits := max_digits;
    { The highest limb may have only one digit. }
    y.limbs := (digits + 2 * limb_digits - 2) div limb_digits;
    precise := y
  end;
{end}

global function is_defined (x: mpinterval): boolean;
  begin
    is_defined := not x.undefined
  end;

{ The bounds, as intervals of one point. }
{each F B O: inf lower upper | sup upper lower}
global function $F (x: mpinterval): mpinterval;
  begin
    x.$O := x.$B;
    $F := x
  end;
{end}

global operator + (a: mpinterval) c: mpinterval;
  begin
    c := a
  end;

global operator - (a: mpinterval) c: mpinterval;
  begin
    c := a;
    c.lower := a.upper;
    c.upper := a.lower;
    c.lower.signum := -c.lower.signum;
    c.upper.signum := -c.upper.signum
  end;

{ The lower bound takes the bound L of b, and the upper bound U. }
{each O N L U: + 1 lower upper | - -1 upper lower}
global operator $O (a, b: mpinterval) c: mpinterval;
  begin
    if begins(c, a, b) then
      begin
        add(c.lower, a.lower, b.$L, $N, c.limbs, -1);
        add(c.upper, a.upper, b.$U, $N, c.limbs, 1);
        confine(c)
      end
  end;
{end}

{ The hull. }
global operator +* (a, b: mpinterval) c: mpinterval;
  begin
    if begins(c, a, b) then
      begin
        if compare(a.lower, b.lower) < 0 then c.lower := a.lower else c.lower := b.lower;
        if compare(a.upper, b.upper) > 0 then c.upper := a.upper else c.upper := b.upper
      end
  end;

global operator * (a, b: mpinterval) c: mpinterval;

  { The range of x times a point. }
  function times (var x: mpinterval; var y: long): mpinterval;
    var z: mpinterval;
    begin
      z.limbs := c.limbs;
      if y.signum >= 0 then multiply(z.lower, x.lower, y, c.limbs, -1)
      else multiply(z.lower, x.upper, y, c.limbs, -1);
      if y.signum >= 0 then multiply(z.upper, x.upper, y, c.limbs, 1)
      else multiply(z.upper, x.lower, y, c.limbs, 1);
      times := z
    end;

  begin
    if begins(c, a, b) then
      if (a.lower.signum >= 0) and (b.lower.signum >= 0) then
        begin
          multiply(c.lower, a.lower, b.lower, c.limbs, -1);
          multiply(c.upper, a.upper, b.upper, c.limbs, 1)
        end
      else c := times(a, b.lower) +* times(a, b.upper);
    confine(c)
  end;

global operator / (a, b: mpinterval) c: mpinterval;
  begin
    if b.upper.signum < 0 then
      begin
        a := -a;
        b := -b
      end;
    if b.lower.signum <= 0 then b.undefined := true;
    if begins(c, a, b) then
      begin
        if a.lower.signum >= 0 then divide(c.lower, a.lower, b.upper, c.limbs, -1)
        else divide(c.lower, a.lower, b.lower, c.limbs, -1);
        if a.upper.signum >= 0 then divide(c.upper, a.upper, b.lower, c.limbs, 1)
        else divide(c.upper, a.upper, b.upper, c.limbs, 1);
        confine(c)
      end
  end;

{ Whether a is contained in b, and whether the two are disjoint. Both must be defined for either. }
global operator <= (a, b: mpinterval) c: boolean;
  begin
    c := not (a.undefined or b.undefined)
      and (compare(a.lower, b.lower) >= 0) and (compare(a.upper, b.upper) <= 0)
  end;

global operator >< (a, b: mpinterval) c: boolean;
  begin
    c := not (a.undefined or b.undefined)
      and ((compare(a.upper, b.lower) < 0) or (compare(b.upper, a.lower) < 0))
  end;

global operator in (a: real; b: mpinterval) c: boolean;
  begin
    c := precise(a, 0) <= b
  end;

{ The operators with one operand of ordinary precision. }
{each T: real | interval}
  {each O: + | - | * | / | +*}
global operator $O (a: $T; b: mpinterval) c: mpinterval;
  begin
    c := precise(a, 0) $O b
  end;

global operator $O (a: mpinterval; b: $T) c: mpinterval;
  begin
    c := a $O precise(b, 0)
  end;
  {end}
{end}

global function abs (x: mpinterval): mpinterval;
  begin
    if x.upper.signum <= 0 then x := -x
    else if x.lower.signum < 0 then x := 0 +* sup(x +* (-x));
    abs := x
  end;

global function sqr (x: mpinterval): mpinterval;
  begin
    x := abs(x);
    sqr := x * x
  end;

{ By repeated squaring. 0^0 is 1. }
global function power (x: mpinterval; n: integer): mpinterval;
  var y: mpinterval;
  begin
    if n < 0 then y := power(1 / x, -n)
    else if n = 0 then y := 1 + 0 * x
    else if n = 1 then y := x
    else if not odd(n) then y := power(sqr(x), n div 2)
    else if x.lower.signum * x.upper.signum < 0 then y := power(inf(x), n) +* power(sup(x), n)
    else y := x * power(sqr(x), n div 2);
    power := y
  end;

end.
