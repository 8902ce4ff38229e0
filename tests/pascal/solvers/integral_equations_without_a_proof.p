{ The kernel 1 on [0, 1] has the eigenvalue 1: there is no solution for g = 1, and many for g = 0.
  The kernel |x - t| is not smooth, and 2 is no place of the range. }
{ too-big-for-zam2: the code of the solver does not fit the drums }
program test;

use i_ari, integral_equations;

var
  places, u: ivector[1..1];
  level, code: integer;

function flat (x, t: term): term;
  begin
    flat := 1
  end;

function kinked (x, t: term): term;
  begin
    kinked := abs(x - t)
  end;

function g (x: term): term;
  begin
    g := level
  end;

begin
  places[1] := 0;
  for level := 0 to 1 do
    begin
      fredholm(flat, g, 0, 1, places, u, code);
      writeln(code)  { prints: 2 2 }
    end;
  level := 1;
  fredholm(flat, g, 0, 0.5, places, u, code);
  writeln(code, 2 in u[1]:5);  { prints: 0 true }
  fredholm(kinked, g, 0, 1, places, u, code);
  writeln(code);  { prints: 1 }
  places[1] := 2;
  fredholm(flat, g, 0, 0.5, places, u, code);
  writeln(code);  { prints: 1 }
end.
