program t(output);
var
  short: array [1..2] of integer;
  long: array [1..3] of integer;
  tight: packed array [1..2] of integer;
procedure byvalue(a: array [lo..hi: integer] of integer);
begin
  write(a[hi])
end;
procedure both(var a, b: array [lo..hi: integer] of integer);
begin
  byvalue(a)  { warning: cannot be handed on by value }
end;
procedure fill(var a: array [lo..hi: integer] of integer);
begin
  a := short  { warning: only one of its own section }
end;
procedure unnamed(a: array [lo..hi: 1..9] of char);  { warning: bounds is given by its name }
begin
end;
procedure flat(a: packed array [l..h: char; m..n: char] of char);  { warning: last dimension }
begin
end;
procedure texts(a, b: packed array [lo..hi: integer] of char);
begin
  write(a[hi]:2, b[hi]:2)
end;
begin
  short[1] := 1;
  short[2] := 2;
  both(short, long);  { warning: have one type }
  fill(tight);  { warning: both packed, or neither }
  write(tight[1]);
  texts('ab', 'cd')  { prints: 2 1 b d }
end.
