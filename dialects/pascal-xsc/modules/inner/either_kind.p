module either_kind;

{ Routines with one name for real and for complex data, so that one pattern can prove both. They
  must be called after begin_lenient. }

use kernel, c_ari, i_ari, ci_ari, lss;

{ An upper bound of the modulus. }
global function reach (x: interval): real;
  begin
    reach := magnitude(x)
  end;

global function reach (z: cinterval): real;
  var long, short: real;
  begin
    long := most(magnitude(z.re), magnitude(z.im));
    short := least(magnitude(z.re), magnitude(z.im));
    if short = 0 then reach := long
    else reach := long *> succ(sqrt(1 +> (short /> long) *> (short /> long)))
  end;

{ A lower bound of the modulus. }
global function clearance (x: interval): real;
  begin
    clearance := mignitude(x)
  end;

global function clearance (z: cinterval): real;
  begin
    clearance := most(mignitude(z.re), mignitude(z.im))
  end;

{ x, widened by all numbers of its kind up to a modulus. }
global function widened (x: interval; radius: real): interval;
  begin
    widened := x + intval(-radius, radius)
  end;

global function widened (z: cinterval; radius: real): cinterval;
  begin
    widened := compl(widened(z.re, radius), widened(z.im, radius))
  end;

{ Sets q to hold a / b, unless b is too near 0. For rectangles it is cheaper than the range. }
global procedure try_quotient (a, b: interval; var q: interval);
  begin
    if not (0 in b) then q := a / b
  end;

global procedure try_quotient (a, b: cinterval; var q: cinterval);
  var square: interval;
  begin
    square := sqr(b.re) + sqr(b.im);
    if square.inf > 0 then
      begin
        a := a * conj(b);
        q := compl(a.re / square, a.im / square)
      end
  end;

{ Narrows x by another enclosure of the same thing. After an overflow the two may be disjoint. }
{each E: i | ci}
global procedure narrow (var x: $Escalar; other: $Escalar);
  begin
    if not (x >< other) then x := x ** other
  end;
{end}

{ An approximate inverse, if one is found. Both matrices count from 1. }
global function inverts (var A, R: rmatrix): boolean;
  begin
    inverts := approximate_inverse(A, R) = 0
  end;

global function inverts (var A, R: cmatrix): boolean;
  var
    i, j: integer;
    S, T: rmatrix[1..2 * ub(A), 1..2 * ub(A)];
  begin
    for i := 1 to ub(A) do
      for j := 1 to ub(A) do
        begin
          S[2 * i - 1, 2 * j - 1] := A[i,j].re;
          S[2 * i - 1, 2 * j] := -A[i,j].im;
          S[2 * i, 2 * j - 1] := A[i,j].im;
          S[2 * i, 2 * j] := A[i,j].re
        end;
    inverts := inverts(S, T);
    { A row of T is a good left inverse, where a column need not be. }
    for i := 1 to ub(A) do
      for j := 1 to ub(A) do R[i,j] := compl(T[2 * i - 1, 2 * j - 1], -T[2 * i - 1, 2 * j])
  end;

end.
