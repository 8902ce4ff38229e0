program t(output);
{ options: --strict }
label
  1;
type
  sort = 1..3;
  link = ^node;
  node = record
    next: link;
    case kind: sort of
      1, 2: (n: integer);
      3: ()
  end;
  nothing = record
  end;
var
  p: link;
  a, b: nothing;
  free: record
    case boolean of
      true: (i: integer);
      false: (c: char)
  end;
  k, turn: integer;
procedure leave(var n: integer);
begin
  goto 1
end;
function peek(var n: integer): integer;
begin
  peek := n
end;
begin
  a := b;
  free.i := 65;
  free.c := chr(free.i);
  write(ord(free.c));  { prints: 65 }
  for turn := 1 to 3 do
  begin
    new(p, 2);
    p^.n := turn;
    p^.kind := 1;
    p^.kind := 2;
    write(peek(p^.n));  { prints: 1 2 3 }
    dispose(p, 1)
  end;
  new(p);
  p^.kind := 1;
  for k := 4 to 5 do
    with p^ do
      leave(n);
1:
  p^.kind := 3;
  dispose(p);
  writeln(k)  { prints: 4 }
end.
