program t (output);
var
  A: rmatrix[1..2, 1..2];
procedure show(x: real; v: dynamic array [*] of real);
begin
  write('converted')
end;
procedure show(k: integer; v: rvector);
begin
  write('qualified')
end;
begin
  A[1, 1] := 1;
  show(1, A[*, 1])  { prints: converted }
end.
