program t(output);
var
  s: string;  { warning: does not predefine string }
  also: string;
function sign(k: integer): integer;
begin
  sign := k
end;
begin
  s := 'abc';
  writeln(sign(7), length(s))  { warning: does not predefine length }
  { prints: 7 3 }
end.
