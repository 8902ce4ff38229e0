program t(output);
var
  k: integer;
const  { warning: once each, in this order }
  one = 1;
procedure p;
begin
  k := one
end;
var  { warning: before the routines }
  late: integer;
begin
  p;
  late := k + 1;
  writeln(late)  { prints: 2 }
end.
