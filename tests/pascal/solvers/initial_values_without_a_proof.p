{ A solution that ends or is not unique gets the code 1, and its earlier rows still hold. }
{ too-big-for-zam2: the code of the solver does not fit the drums }
program test;

use i_ari, initial_values;

var
  times: ivector[1..3];
  start, y: ivector[1..1];
  path: imatrix[1..3, 1..1];
  kept: term;
  count, code: integer;

{ From 1 the solution is 1 / (1 - t). }
procedure pole (t: term; var y, dy: term_vector);
  begin
    kept := y[1];
    dy[1] := sqr(y[1])
  end;

procedure root (t: term; var y, dy: term_vector);
  begin
    dy[1] := sqrt(y[1])
  end;

procedure stale (t: term; var y, dy: term_vector);
  begin
    dy[1] := y[1] + kept
  end;

begin
  times[2] := 0.5;
  times[3] := 2;
  start[1] := 1;
  ivp(pole, times, start, path, count, code);
  writeln(code, count, 2 in path[2,1]:5);  { prints: 1 2 true }
  ivp(stale, 0, 1, start, y, code);
  writeln(code);  { prints: 1 }
  start[1] := 0;
  ivp(root, 0, 1, start, y, code);
  writeln(code);  { prints: 1 }
end.
