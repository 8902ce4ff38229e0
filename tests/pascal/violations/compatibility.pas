program t(output);
var
  tight: packed set of 0..9;
  loose: set of 0..9;
  single: packed array [1..1] of char;
  grid: array [1..2, 1..2] of integer;
begin
  tight := [1] + [2];
  loose := tight + [3];  { warning: a packed set and one that is not }
  write(loose >= tight);  { warning: a packed set and one that is not }
  single[1] := '!';
  write(single);  { warning: an array of one character is no string }
  { prints: true! }
  grid[1, 1] := round(7);  { warning: round takes only a real }
  grid[2] := grid[1, *];  { warning: no subarrays }
  write(grid[2, 1], 0.25:5:1:1)  { warning: no directed rounding }
  { prints: 7 0.3 }
end.
