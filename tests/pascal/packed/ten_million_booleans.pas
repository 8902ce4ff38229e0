program t(output);
{ too-big-for-zam2: it has 312,500 words }
var
  seen: packed array [1..10000000] of boolean;
procedure mark(var flags: packed array [lo..hi: integer] of boolean);
begin
  flags[hi - 1] := true
end;
begin
  mark(seen);
  writeln(seen[9999998]:6, seen[9999999]:6, seen[10000000]:6)  { prints: false true false }
end.
