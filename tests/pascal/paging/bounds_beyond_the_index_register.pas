program p(output);
var
  a: array [1000000..1000003] of real;
  b: array [-262145..-262142] of integer;
  i: integer;
begin
  for i := 0 to 3 do
  begin
    a[1000000 + i] := i;
    b[i - 262145] := i
  end;
  for i := 1 to 3 do
    write(a[i + 999999]:4:1, b[i - 262145])
end.

{ prints: 0.0 1 1.0 2 2.0 3 }
