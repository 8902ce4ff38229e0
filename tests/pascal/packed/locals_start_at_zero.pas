program t(output);
type
  bytes = packed array [1..4] of 0..255;
  { What may lie on the heap is packed, however short it is. }
  link = ^bytes;
procedure dirty(depth: integer);
var
  junk: array [1..9] of integer;
  k: integer;
begin
  for k := 1 to 9 do
    junk[k] := -maxint;
  if depth > 0 then
    dirty(junk[1] + maxint)
end;
procedure clean(depth: integer);
var
  a: bytes;
  r: packed record
    x, y: -9..9
  end;
begin
  a[1] := 7;
  r.x := -7;
  write(a[1], a[2], a[4], r.x, r.y);
  if depth > 0 then
    clean(0)
end;
begin
  dirty(1);
  clean(0)  { prints: 7 0 0 -7 0 }
end.
