program t(output);
type
  changed = packed array [1..4] of char;
  unchanged = packed array [1..4] of char;
  { What may lie on the heap is packed, however short it is. }
  link = ^changed;
  otherlink = ^unchanged;
var
  row: changed;
  other: unchanged;
  pair: packed record
    left, right: 0..7
  end;
{ The parameter is the component itself, and no copy of it. }
procedure change(var c: char);
begin
  c := 'x';
  write(row:5)
end;
procedure add(var one, other: integer);
begin
  one := one + 1;
  other := other + 1
end;
begin
  other := 'abcd';
  row := other;
  change(row[2]);  { prints: axcd }
  write(row > other:5);  { prints: true }
  other := row;
  pair.left := 1;
  add(pair.left, pair.left);
  writeln(other:5, pair.left)  { prints: axcd 3 }
end.
