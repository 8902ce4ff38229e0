module eigen;

{ A simple real eigenvalue near a guess, with its eigenvector. One component of the vector, about the largest, is 1.

  The other components and the eigenvalue solve Ax - lambda x = 0, whose Jacobian is A - lambda I with that component's
  column replaced by -x. Krawczyk's test proves a solution, and that every Jacobian in the box is regular, which makes the
  eigenvalue simple. The error code is 0 with that proof, 1 if the test fails, and 2 if the Jacobian is perhaps singular. }

use kernel, i_ari, mv_ari, mvi_ari, lss;

global procedure eigenpair (var A: rmatrix; guess: real; var value: interval; var vector: ivector; var errcode: integer);
  label 9;
  var n, i, fixed, step: integer; lambda: real;
      x, change: rvector[1..ub(A) - lb(A) + 1];
      first, y, box: ivector[1..ub(x)];
      M, R: rmatrix[1..ub(x), 1..ub(x)];

  { At a correction to x, whose fixed component is that to the eigenvalue. }
  function jacobian (correction: ivector): imatrix[1..n, 1..n];
    begin
      jacobian := M - (lambda + correction[fixed]) * id(n);
      correction[fixed] := 0;
      jacobian[*, fixed] := -(x + correction)
    end;

  begin
    agree(lb(A), ub(A), lb(A,2), ub(A,2));
    agree(lb(A), ub(A), lb(vector), ub(vector));
    n := ub(x); M := A; lambda := guess; errcode := 2;
    if approximate_inverse(M - (guess + 1e-9 * (abs(guess) + largest(M[1]) + 1e-200)) * id(n), R) = 2 then goto 9;
    for i := 1 to n do x[i] := 1 + sin(i) / 2;
    for step := 1 to 25 do
      begin
        x := R * x;
        if largest(x) = 0 then goto 9;
        x := x / largest(x)
      end;
    for i := 1 to n do if abs(x[i]) = 1 then fixed := i;
    x := x / x[fixed];
    lambda := M[fixed] * x;
    step := 0;
    repeat
      if (largest(x) > 1e100) or (approximate_inverse(mid(jacobian(intval(vnull(n)))), R) <> 0) then goto 9;
      first := R * ##(lambda * x - M * x);
      change := mid(first);
      step := step + 1;
      if (lambda + change[fixed] = lambda) and (largest(change) < 2e-16 * (1 + abs(lambda))) and (step > 2) then step := 30;
      if step < 30 then begin lambda := lambda + change[fixed]; change[fixed] := 0; x := x + change end
    until step = 30;
    errcode := 1; y := first;
    for step := 1 to 10 do
      begin
        box := blow(y +* vnull(n), 0.1);
        if largest(box) > 1e100 then goto 9;
        y := first + (id(n) - R * jacobian(box)) * box;
        if y in box then
          begin value := lambda + y[fixed]; y[fixed] := 0; vector := x + y; errcode := 0; goto 9 end
      end;
  9:
  end;

end.
