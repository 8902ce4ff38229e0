{ After five whole turns a box is back where it began. The time is an interval around 10 pi. }
{ too-big-for-zam2: the code of the solver does not fit the drums }
program test;

use i_ari, initial_values;

var
  start, y: ivector[1..2];
  code: integer;

procedure turn (t: term; var y, dy: term_vector);
  begin
    dy[1] := y[2];
    dy[2] := -y[1]
  end;

begin
  start[1] := intval(1, 2);
  start[2] := intval(-0.25, 0.25);
  ivp(turn, intval(0), 40 * arctan(intval(1)), start, y, code);
  writeln(code, start[1] <= y[1]:5, start[2] <= y[2]:5);  { prints: 0 true true }
  writeln(diam(y[1]) + diam(y[2]) < 1.501);  { prints: true }
end.
