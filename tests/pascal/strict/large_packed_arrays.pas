program t(output);
{ options: --strict }
{ too-big-for-zam2: they have millions of words }
var
  seen: packed array [1..10000000] of boolean;
  bytes: packed array [1..2000000] of 0..255;
begin
  seen[9999999] := true;
  bytes[4] := 255;
  writeln(seen[9999999], bytes[4])  { prints: true 255 }
end.
