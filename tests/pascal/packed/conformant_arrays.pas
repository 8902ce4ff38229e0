program t(output);
type
  row = packed array [0..5] of char;
  { What may lie on the heap is packed, however short it is. }
  link = ^row;
var
  rows, copies: array [1..2] of row;
  loose: array [1..8] of char;
  k: integer;
procedure spoil(s: packed array [lo..hi: integer] of char);
var
  k: integer;
begin
  s[lo] := '*';
  for k := lo to hi do
    write(s[k]);
  write(' ')
end;
procedure take(var z: packed array [lo..hi: integer] of char; start: integer);
begin
  pack(loose, start, z)
end;
procedure give(var z: packed array [lo..hi: integer] of char;
               var a: array [first..last: integer] of char);
begin
  unpack(z, a, first + 2)
end;
procedure copy(var a, b: array [l..h: integer] of packed array [m..n: integer] of char);
begin
  a := b
end;
begin
  for k := 1 to 8 do
    loose[k] := chr(ord('a') + k - 1);
  take(rows[1], 1);
  take(rows[2], 3);
  copy(copies, rows);
  spoil(copies[2]);
  spoil('quoted');
  write(copies[2][0]);  { prints: *defgh *uoted c }
  give(rows[1], loose);
  writeln(loose[2]:2, loose[3], loose[8])  { prints: baf }
end.
