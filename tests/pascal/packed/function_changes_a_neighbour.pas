program t(output);
var
  a: packed array [1..4] of 0..15;
  calls: integer;
function next: integer;
begin
  calls := calls + 1;
  a[4] := calls;
  next := calls
end;
begin
  calls := 0;
  a[next] := next;
  a[3] := next;
  writeln(a[1], a[2], a[3], a[4]);  { prints: 2 0 3 3 }
  writeln(a[next], calls)  { prints: 4 4 }
end.
