{ The integrals are Si(1), pi and pi^2/6 - 2. The next two diverge, and the last is empty. }
{ too-big-for-zam2: the code of the solver does not fit the drums }
program test;

use i_ari, singular_integrals;

var
  area, pi: interval;
  code: integer;

function one (x: taylor): taylor;
  begin
    one := 1
  end;

function sine (x: taylor): taylor;
  begin
    sine := sin(x)
  end;

function cosine (x: taylor): taylor;
  begin
    cosine := cos(x)
  end;

begin
  pi := 4 * arctan(intval(1));
  integrate(sine, 0, 1, algebraic(-1), regular, 1e-8, area, code);
  writeln(code, 0.94608307036718301494 in area:5);  { prints: 0 true }
  integrate(one, -1, 1, algebraic(-0.5), algebraic(-0.5), 1e-8, area, code);
  writeln(code, pi <= area:5);  { prints: 0 true }
  integrate(one, 1, 0, logarithmic(0), logarithmic(0), 1e-8, area, code);
  writeln(code, sqr(pi) / 6 - 2 <= area:5);  { prints: 0 true }
  integrate(cosine, 0, 1, algebraic(-1), regular, 1e-8, area, code);
  writeln(code);  { prints: 2 }
  integrate(sine, 0, 1, algebraic(-2), regular, 1e-8, area, code);
  writeln(code);  { prints: 2 }
  integrate(one, 1, 1, algebraic(-0.5), regular, 1e-8, area, code);
  writeln(code, area = 0:5);  { prints: 0 true }
end.
