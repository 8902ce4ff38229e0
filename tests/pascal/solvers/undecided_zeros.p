{ The simple zero 2 is proved. The double zero 1/3 and the pole -1 are left in boxes. }
{ too-slow-for-zam2: it takes too many instructions for the drum }
program test;

use i_ari, nonlinear;

var
  found: ivector[1..1];
  undecided: ivector[1..4];
  count, left, code: integer;

function f (x: taylor): taylor;
  begin
    f := sqr(3 * x - 1) * (x - 2) / (x + 1)
  end;

function wave (x: taylor): taylor;
  begin
    wave := sin(x)
  end;

function is_left (x: real): boolean;
  var k: integer;
  begin
    is_left := false;
    for k := 1 to left do
      if x in undecided[k] then is_left := true
  end;

begin
  zeros(f, intval(-3, 3), found, count, undecided, left, code);
  writeln(code, count, left);  { prints: 1 1 2 }
  writeln(2 in found[1]);  { prints: true }
  writeln(is_left(-1) and is_left(1 / 3));  { prints: true }
  writeln(diam(undecided[1]) + diam(undecided[2]) < 1e-6);  { prints: true }
  zeros(wave, intval(1, 4), found, count, undecided, left, code);
  writeln(code, count, left);  { prints: 0 1 0 }
  zeros(wave, intval(1, 10), found, count, undecided, left, code);
  writeln(code, count);  { prints: 2 1 }
  writeln(is_left(6.283185307179586) and is_left(9.42477796076938));
  { prints: true }
end.
