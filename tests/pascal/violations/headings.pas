program t(output);
type
  pair = record
    x, y: integer
  end;
function made: pair;  { warning: a simple value or a pointer }
begin
  made.x := 1;
  made.y := 2
end;
function root(x: real): real; external 'nearest_root';  { warning: no directive `external` }
procedure show(k: integer); forward;
function one: integer; forward;
procedure show(k: integer);  { warning: only the name of a routine is repeated }
begin
  writeln(k)
end;
procedure one;  { warning: that of the forward declaration }
begin
  one := 1
end;
procedure take(procedure q(a, a: integer));  { warning: have different names }
begin
end;
begin
  show(made.y);  { warning: only a variable can be followed by }
  with made do  { warning: `with` takes only variables }
    show(x + one)  { prints: 2 2 }
end.
