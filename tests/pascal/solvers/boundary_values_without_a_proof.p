{ A constant cannot rise by 1, and every constant rises by 0. }
{ too-big-for-zam2: the code of the solver does not fit the drums }
program test;

use i_ari, mv_ari, boundary_values;

var
  times: ivector[1..2];
  guess: rmatrix[1..2, 1..1];
  path: imatrix[1..2, 1..1];
  code, rise: integer;

procedure constant (t: term; var y, dy: term_vector);
  begin
    dy[1] := 0
  end;

procedure ends (var ya, yb, residual: term_vector);
  begin
    residual[1] := yb[1] - ya[1] - rise
  end;

begin
  times[1] := 0;
  times[2] := 1;
  guess := 0;
  for rise := 0 to 1 do
    begin
      bvp(constant, ends, times, guess, path, code);
      writeln(code)  { prints: 2 2 }
    end
end.
