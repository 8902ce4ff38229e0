{ A beam on two supports: a band system of 500 equations, solved with proof }
program beam;

use i_ari, sparse;

const n = 500;

var
  A: rmatrix[1..n, -2..2];  { A[i,d] is d places to the right of the diagonal }
  load: rvector[1..n];
  x: ivector[1..n];
  i, errcode: integer;

{ Gaussian elimination in floating point, on copies. }
function plain_solution (A: rmatrix; b: rvector): rvector[1..n];
  var
    i, d, k: integer;
    factor: real;
  begin
    for i := 1 to n do
      for d := 1 to 2 do
        if i + d <= n then
          begin
            factor := A[i + d, -d] / A[i,0];
            for k := 1 to 2 do A[i + d, k - d] := A[i + d, k - d] - factor * A[i,k];
            b[i + d] := b[i + d] - factor * b[i]
          end;
    for i := n downto 1 do
      begin
        for d := 1 to 2 do
          if i + d <= n then b[i] := b[i] - A[i,d] * b[i + d];
        b[i] := b[i] / A[i,0]
      end;
    plain_solution := b
  end;

begin
  { The fourth difference of the deflection is the load. }
  for i := 1 to n do
    begin
      A[i,-2] := 1;
      A[i,-1] := -4;
      A[i,0] := 6;
      A[i,1] := -4;
      A[i,2] := 1;
      load[i] := 1
    end;
  A[1,0] := 5;
  A[n,0] := 5;

  writeln('The deflection in the middle');
  writeln('floating point: ', plain_solution(A, load)[250]);
  band_lss(A, load, x, errcode);
  if errcode = 0 then writeln('proved:        ', x[250]) else writeln('no proof')
end.
