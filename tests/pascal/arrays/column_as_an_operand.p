program t (input, output);
use mv_ari, mvi_ari, i_ari;
type
  pair = array [1..2] of real;
var
  A: rmatrix[1..2, 1..2];
  B: imatrix[1..2, 1..2];
  fixed: array [1..2, 1..2] of real;
  v: rvector[1..2];
procedure double(var x: rvector);
begin
  x := 2 * x
end;
procedure swap(var p: pair);
var
  first: real;
begin
  first := p[1];
  p[1] := p[2];
  p[2] := first
end;
begin
  { data: 1 2 3 4 }
  read(A[1], v);
  A[2] := v;
  writeln(A[*, 1] * A[1]:5:1);  { prints: 7.0 }
  v := A[*, 2] - A[*, 1];
  writeln(v * A[*, 2]:5:1);  { prints: 6.0 }
  double(A[*, 1]);
  swap(A[*, 1]);
  writeln(A[1, 1]:5:1, A[2, 1]:5:1);  { prints: 6.0 2.0 }
  fixed[1] := A[*, 1];
  fixed[2] := 1;
  double(fixed[*, 2]);
  writeln(fixed[1] * fixed[*, 2]:5:1);  { prints: 32.0 }
  B[*, 2] := A[*, 2];
  writeln(sup(B[*, 2] * B[*, 2]):5:1)  { prints: 20.0 }
end.
