program t(output);
type
  digit = 0..9;
  digits = dynamic array [*] of digit;
var
  grid: packed array [1..2, 1..3] of digit;
  tight: packed array [1..3] of digit;
  loose: array [1..3] of digit;
  weights: packed array [1..2] of 0..3;
procedure show(d: digits);
var
  k: integer;
begin
  for k := lb(d) to ub(d) do
    write(d[k])
end;
begin
  grid[1, 2] := 4;
  grid[2, 2] := 5;
  show(digits(grid[*, 2]));  { prints: 4 5 }
  tight[3] := 6;
  loose := tight;
  show(digits(loose));  { prints: 0 0 6 }
  weights[1] := 2;
  weights[2] := 3;
  writeln(#*(weights * weights):5:1)  { prints: 13.0 }
end.
