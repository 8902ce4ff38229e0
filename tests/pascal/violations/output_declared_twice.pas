program t(output);  { warning: this declares output }
var
  output: integer;
begin
  output := 1;
  writeln(output)  { prints: 1 }
end.
