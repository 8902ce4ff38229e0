{ Bratu's problem has two solutions, whose closed forms give the slopes at 0. }
{ too-big-for-zam2: the code of the solver does not fit the drums }
program test;

use i_ari, mv_ari, boundary_values;

var
  times: ivector[0..2];
  guess: rmatrix[0..2, 1..2];
  path: imatrix[0..2, 1..2];
  code: integer;

procedure bratu (t: term; var y, dy: term_vector);
  begin
    dy[1] := y[2];
    dy[2] := -exp(y[1])
  end;

procedure pinned (var ya, yb, residual: term_vector);
  begin
    residual[1] := ya[1];
    residual[2] := yb[1]
  end;

begin
  times[1] := 0.5;
  times[2] := 1;
  guess := 0;
  bvp(bratu, pinned, times, guess, path, code);
  writeln(code, 0.54935272877527081902 in path[0,2]:5);  { prints: 0 true }
  guess[1,1] := 4;
  bvp(bratu, pinned, times, guess, path, code);
  writeln(code, 10.846899019389452395 in path[0,2]:5);  { prints: 0 true }
end.
