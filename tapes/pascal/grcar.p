{ A complex eigenvalue of Grcar's matrix, with proof }
program grcar;

use ci_ari, spectra;

const n = 10;

var
  A: rmatrix[1..n, 1..n];
  values: civector[1..n];
  i, j, top, errcode: integer;

begin
  for i := 1 to n do
    for j := 1 to n do
      if j = i - 1 then A[i,j] := -1
      else if (j >= i) and (j <= i + 3) then A[i,j] := 1
      else A[i,j] := 0;

  eigenvalues(A, values, errcode);
  if errcode = 0 then
    begin
      top := 1;
      for i := 2 to n do
        if values[i].im.inf > values[top].im.inf then top := i;
      writeln('The eigenvalue of greatest imaginary part');
      writeln(values[top])
    end
  else writeln('no proof')
end.
