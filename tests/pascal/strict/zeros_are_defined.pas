program t(input, output);
{ options: --strict }
{ run: }
{ data: -0 -0.0 }
{ prints: 0 0.0 true }
{ run: --no-optimize }
{ data: -0 -0.0 }
{ prints: 0 0.0 true }
var
  n: array [1..10] of integer;
  x: array [1..5] of real;
  s: set of 0..9;
  zero, five, k, total: integer;
  sum: real;
begin
  read(n[1], x[1]);
  zero := n[1];
  five := zero + 5;
  n[2] := -zero;
  n[3] := zero * (-five);
  n[4] := (-1) div five;
  n[5] := (-five) mod five;
  n[6] := -five + five;
  n[7] := trunc(-0.1 * five);
  n[8] := round(-0.01 * five);
  n[9] := succ(zero - 1);
  n[10] := (-zero) * 4;
  x[2] := -x[1];
  x[3] := x[1] * (-five);
  x[4] := -1e-300 / five * 1e-300;
  x[5] := sin(-x[1]);
  total := 0;
  for k := 1 to 10 do
    total := total + n[k];
  sum := 0;
  for k := 1 to 5 do
    sum := sum + x[k];
  s := [five] - [5];
  writeln(total, sum:4:1, s = []:5)
end.
