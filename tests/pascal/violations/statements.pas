program t(output);
label
  1;  { warning: each declared label stands in front of a statement }
var
  k, steady: integer;
procedure touch(var n: integer);
begin
end;
procedure threaten;
begin
  touch(k)
end;
procedure count(n: integer);
begin
  for n := 1 to 2 do  { warning: a parameter cannot be a control variable }
    write(n)
end;
procedure borrow;
var
  own: integer;
begin
  for own := 1 to 0 do
    for k := 1 to 2 do  { warning: a plain variable of this block }
end;
begin
  count(9);  { prints: 1 2 }
  for k := 3 to 3 do  { warning: as line 11 can }
    write(k);  { prints: 3 }
  for steady := 1 to 0 do
    case steady of
    end;  { warning: at least one case }
  case 2 * -1 of  { warning: a sign after an operator needs brackets }
    1: write('one')
  else  { warning: has no `else` }
    write(' other')  { prints: other }
  end;
  case 1 of
    1: ;
  otherwise  { warning: has no `otherwise` }
  end
end.
