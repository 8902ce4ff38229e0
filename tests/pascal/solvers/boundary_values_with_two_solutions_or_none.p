{ Bratu's problem has two solutions, whose closed forms give the slopes at 0. With u'' = 0 and the
  slopes 0 and 1 at the ends there is none, and with equal slopes there are infinitely many. }
{ too-big-for-zam2: the code of the solver does not fit the drums }
program test;

use i_ari, mv_ari, boundary_values;

var
  times: ivector[0..2];
  guess: rmatrix[0..2, 1..2];
  path: imatrix[0..2, 1..2];
  code, last_slope: integer;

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

procedure straight (t: term; var y, dy: term_vector);
  begin
    dy[1] := y[2];
    dy[2] := 0
  end;

procedure sloped (var ya, yb, residual: term_vector);
  begin
    residual[1] := ya[2];
    residual[2] := yb[2] - last_slope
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
  for last_slope := 0 to 1 do
    begin
      bvp(straight, sloped, times, guess, path, code);
      writeln(code)  { prints: 2 2 }
    end
end.
