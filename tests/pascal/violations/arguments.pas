program t(output);
var
  bits: packed array [1..2] of boolean;
  r: record
    case tag: boolean of
      true, false: ()
  end;
  f: text;
procedure raise(var b: boolean);
begin
  b := true
end;
procedure apply(function f(x: real): real);
begin
  write(f(4):4:1)
end;
procedure apart(a: integer; b: integer);
begin
end;
procedure take(procedure p(a, b: integer));
begin
end;
begin
  raise(bits[2]);  { warning: a component of a packed variable }
  raise(r.tag);  { warning: a tag cannot be a var parameter }
  apply(sqrt);  { warning: a predefined routine cannot be an argument }
  take(apart);  { warning: section by section }
  rewrite(f, ' ');  { warning: takes no name of a file }
  writeln(f, bits[2]:5, r.tag:5)  { prints: 2.0 true true }
end.
