program t(output);
{ only-on: zam2x, the real machine has no room for the table }
var
  grid: array [1..5000, 1..5000] of integer;
begin
  grid[5000, 2] := 7
end.

{ monitor: continue }
{ monitor: print grid[5000, 2] }
{ answer: = 7 }
