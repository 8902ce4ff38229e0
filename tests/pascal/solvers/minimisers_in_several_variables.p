{ Minimisers in the corners, on an edge, along a line and at a cusp; and a function with a pole. }
{ too-big-for-zam2: the code of the solver does not fit the drums }
program test;

use i_ari, mvi_ari, optimisation;

var
  range: ivector[1..2];
  places: imatrix[1..4, 1..2];
  two: imatrix[1..2, 1..2];
  value: interval;
  choice, count, code: integer;

function f (var x: term_vector): term;
  begin
    case choice of
      1: f := -sqr(x[1]) - sqr(x[2]);
      2: f := sqr(x[1] - 2) + sqr(x[2] - x[1] / 2);
      3: f := sqr(x[1]);
      4: f := sqrt(sqr(x[1]) + sqr(x[2] - 0.5));
      5: f := x[2] + 1 / x[1]
    end
  end;

procedure solve (wanted: integer; var places: imatrix);
  begin
    choice := wanted;
    minimize(f, range, 1e-10, value, places, count, code);
    write(code);
    if code < 3 then write(count)
  end;

begin
  range := intval(-1, 1);
  solve(1, places);
  writeln(value = -2:5);  { prints: 0 4 true }
  solve(1, two);
  writeln(value = -2:5);  { prints: 3 true }
  solve(2, places);
  writeln(1 in value:5, places[1,1] = 1:5, 0.5 in places[1,2]:5);  { prints: 0 1 true true true }
  solve(3, places);
  writeln(0 in places[1,1]:5, places[1,2] = range[2]:5);  { prints: 1 1 true true }
  solve(4, places);
  writeln(0 in value:5, 0.5 in places[1,2]:5);  { prints: 1 1 true true }
  solve(5, places);
  writeln;  { prints: 2 0 }
end.
