{ Shubert's function is least at three places, 2 pi apart. The values are from mpmath. }
{ too-slow-for-zam2: it takes too many instructions for the drum }
program test;

use i_ari, minimum;

var
  value: interval;
  places: ivector[1..4];
  two: ivector[1..2];
  count, code, k: integer;

function shubert (x: taylor): taylor;
  var
    k: integer;
    total: taylor;
  begin
    total := 0;
    for k := 1 to 5 do total := total - k * sin((k + 1) * x + k);
    shubert := total
  end;

function arch (x: taylor): taylor;
  begin
    arch := 1 - sqr(x)
  end;

function corner (x: taylor): taylor;
  begin
    corner := abs(x - 1)
  end;

begin
  minimize(shubert, intval(-10, 10), 1e-10, value, places, count, code);
  writeln(code, count);  { prints: 0 3 }
  for k := 1 to count do writeln(places[k].inf:16:10, places[k].sup:16:10);
  { prints: -6.7745761434 -6.7745761434 -0.4913908363 -0.4913908363 5.7917944709 5.7917944709 }
  minimize(shubert, intval(-10, 10), 1e-10, value, two, count, code);
  writeln(code, count);  { prints: 3 2 }
  minimize(arch, intval(-1, 1), 1e-10, value, places, count, code);
  writeln(code, count, places[1] = -1:5, places[2] = 1:5);  { prints: 0 2 true true }
  minimize(corner, intval(-3, 3), 1e-10, value, places, count, code);
  writeln(code, count, 1 in places[1]:5, 0 in value:5);  { prints: 1 1 true true }
end.
