module long_functions;

{ The elementary functions of a multiple-precision interval that is one point.

  An identity makes the argument small, and a power series is summed in interval arithmetic. Each
  term is at most half the one before, so all that is left out is at most the last term taken.
  Floating point only chooses among identities, each of which holds for any choice. }

use i_ari, long_numbers, long_intervals;

const small = 0.0009765625;

{ Whether a term no longer matters to a total, or can get no smaller. }
function is_negligible (var term, total: mpinterval): boolean;
  var size: mpinterval;
  begin
    size := abs(term);
    is_negligible := size.undefined or (size.upper.signum = 0)
      or (height(size.upper) < height(total.upper) - limbs_of(total))
      or (height(size.upper) <= 1 - highest)
  end;

{ Whether x is defined and surely no larger in size than a limit. }
function is_within (x: mpinterval; limit: real): boolean;
  begin
    is_within := x <= precise(intval(-limit, limit), 0)
  end;

{ The sum of s^k x^(2k+1) / (2k+1): arctan for s = -1, and artanh for 1. }
function odd_series (x: mpinterval; s: integer): mpinterval;
  var
    k: integer;
    total, square: mpinterval;
  begin
    if not is_within(x, 0.5) then x.undefined := true;
    total := x;
    square := sqr(x);
    k := 1;
    repeat
      k := k + 2;
      x := s * x * square;
      total := total + x / k
    until is_negligible(x, total);
    odd_series := total + (x +* (-x))
  end;

{ The root lies between any positive y and x / y. Newton's method brings those together. }
global function sqrt_at (x: mpinterval): mpinterval;
  var
    half, right_limbs: integer;
    y: mpinterval;
  begin
    if x.lower.signum < 0 then x.undefined := true;
    if x.undefined or (x.lower.signum = 0) then sqrt_at := x
    else
      begin
        half := height(x.lower) div 2;
        y := x;
        y.lower.low := y.lower.low - 2 * half;
        y := sqrt(to_real(y.lower, 0));
        y.lower.low := y.lower.low + half;
        y := inf(y);
        right_limbs := 1;
        repeat
          y := inf(0.5 * (y + x / y));
          right_limbs := 2 * right_limbs
        until right_limbs > limbs_of(x);
        sqrt_at := y +* x / y
      end
  end;

{ exp(x) is the square of exp(x / 2). }
global function exp_at (x: mpinterval): mpinterval;
  const largest = 2e8;
  var
    halvings, k: integer;
    term, total: mpinterval;
  begin
    if is_within(x, largest) then
      begin
        halvings := 0;
        while not is_within(x, small) do
          begin
            x := x / 2;
            halvings := halvings + 1
          end;
        term := 1;
        total := 1;
        k := 0;
        repeat
          k := k + 1;
          term := term * x / k;
          total := total + term
        until is_negligible(term, total);
        total := total + (term +* (-term));
        for k := 1 to halvings do total := sqr(total)
      end
    else if x.undefined or (x.upper.signum > 0) then total.undefined := true
    else total := 0 +* exp_at(precise(-largest, 0));
    exp_at := total
  end;

{ ln x = y + 2 artanh((x - exp y) / (x + exp y)) for any y, which is taken near ln x. }
global function ln_at (x: mpinterval): mpinterval;
  var
    shift: integer;
    y, near: mpinterval;
  begin
    if x.lower.signum <= 0 then x.undefined := true;
    if x.undefined then ln_at := x
    else
      begin
        y := x;
        shift := height(x.lower);
        if abs(shift) < 30 then shift := 0;
        y.lower.low := y.lower.low - shift;
        y := ln(to_real(y.lower, 0)) + shift * ln(1e9);
        y.limbs := x.limbs;
        near := exp_at(y);
        ln_at := y + 2 * odd_series((x - near) / (x + near), 1)
      end
  end;

{ arctan x = 2 arctan(x / (1 + sqrt(1 + x^2))). }
global function arctan_at (x: mpinterval): mpinterval;
  var
    factor: integer;
    square: mpinterval;
  begin
    factor := 1;
    while not (x.undefined or is_within(x, small)) do
      begin
        square := 1 + sqr(x);
        x := x / (1 + (sqrt_at(inf(square)) +* sqrt_at(sup(square))));
        factor := 2 * factor
      end;
    arctan_at := factor * odd_series(x, -1)
  end;

{ Machin's formula, to so many limbs. }
global function pi_to (limbs: integer): mpinterval;
  var one: mpinterval;
  begin
    one := 1;
    one.limbs := limbs;
    pi_to := 16 * odd_series(one / 5, -1) - 4 * odd_series(one / 239, -1)
  end;

{ sin 3x = sin x (3 - 4 sin^2 x). The argument must be defined, and small or moderate. }
function sine_series (x: mpinterval): mpinterval;
  var
    thirds, k: integer;
    square, total: mpinterval;
  begin
    thirds := 0;
    while not is_within(x, small) do
      begin
        x := x / 3;
        thirds := thirds + 1
      end;
    square := sqr(x);
    total := x;
    k := 1;
    repeat
      k := k + 2;
      x := x * square / (k * (1 - k));
      total := total + x
    until is_negligible(x, total);
    total := total + (x +* (-x));
    for k := 1 to thirds do total := total * (3 - 4 * sqr(total));
    sine_series := total
  end;

{ Whole turns are taken off first, with as many limbs more as they have. }
global function sin_at (x: mpinterval): mpinterval;
  const moderate = 100;
  var turn, turns: mpinterval;
  begin
    if not (x.undefined or is_within(x, moderate)) and (height(x.lower) < capacity) then
      begin
        turn := 2 * pi_to(limbs_of(x) + height(x.lower));
        turns := x / turn;
        make_whole(turns.lower, turns.lower, -1);
        x := x - inf(turns) * turn
      end;
    if x.undefined then sin_at := x
    else if is_within(x, moderate) then sin_at := sine_series(x)
    else sin_at := intval(-1, 1)
  end;

global function cos_at (x: mpinterval): mpinterval;
  var half: mpinterval;
  begin
    half := x / 2;
    cos_at := 1 - 2 * sqr(sin_at(inf(half)) + (0 +* (half - inf(half))) * intval(-1, 1))
  end;

end.
