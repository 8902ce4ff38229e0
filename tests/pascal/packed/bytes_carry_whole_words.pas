program t(output);
type
  byte = 0..255;
  bytes = packed array [0..15] of byte;
  { What may lie on the heap is packed, however short it is. }
  link = ^bytes;
var
  store: bytes;
  one, other: record
    case 0..2 of  { warning: given by its name }
      0: (i: integer);
      1: (r: real);
      2: (b: packed array [1..8] of byte)
  end;
  start: integer;
procedure carry;
var
  k: integer;
begin
  for k := 0 to 15 do
    store[k] := 0;
  for k := 1 to 8 do
    store[start + k] := one.b[k];
  for k := 1 to 8 do
    other.b[k] := store[start + k]
end;
begin
  for start := 0 to 3 do
  begin
    one.i := 256;
    carry;
    write(other.i);
    one.i := -maxint;
    carry;
    write(other.i:13);
    one.r := -0.1;
    carry;
    writeln(other.r = -0.1:5)
  end
  { prints: 256 -34359738367 true 256 -34359738367 true }
  { prints: 256 -34359738367 true 256 -34359738367 true }
end.
