program t(output);
{ too-big-for-zam2: the table of its elements has two million words }
var
  store: array [1..2000000] of record
    members: set of char;
    count: integer
  end;
  k: integer;
procedure raise(var n: integer);
begin
  n := n + 1
end;
begin
  k := 2000000;
  with store[k] do
  begin
    k := 1;
    store[k].members := ['a'];
    count := 6
  end;
  raise(store[2000000].count);
  store[2] := store[2000000];
  writeln(store[2].count, store[3].count, 'a' in store[1].members:5)  { prints: 7 0 true }
end.
