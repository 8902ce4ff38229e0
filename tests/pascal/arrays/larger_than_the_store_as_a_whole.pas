program t(output);
var
  a, b: array [1..5000, 1..5000] of integer;
begin
  a[1] := b[2];
  a := b  { error: larger than the store, so only its elements can be used }
end.
