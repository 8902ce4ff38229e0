module lss;

{ Verified linear systems, inverses and least squares.

  With any matrix R and any vector x, let z enclose R(b - Ax) and C enclose I - RA. If z + Cy lies
  in the interior of a box y, then every matrix in A is regular and every solution lies in x + z +
  Cy. Here x is kept as a sum of two vectors. If a plain inverse R is too poor, it becomes a sum of
  two matrices.

  The error code is 0 with a proof, 1 if the matrix is too ill-conditioned or the solution too
  large, and 2 if the matrix is perhaps singular. }

use kernel, i_ari, mv_ari, mvi_ari, mvci_ari, overflow;

{ The largest size of a component. }
global function largest (var x: rvector): real;
  var
    i: integer;
    size: real;
  begin
    size := 0;
    for i := lb(x) to ub(x) do size := most(size, abs(x[i]));
    largest := size
  end;

global function largest (var x: ivector): real;
  begin
    largest := most(largest(inf(x)), largest(sup(x)))
  end;

{ Gauss-Jordan elimination on equilibrated rows; both matrices count from 1. A pivot of zero is
  taken as a small one. The result is 0, or 1 after such a pivot, or 2 if R could not be found. }
global function approximate_inverse (A: rmatrix; var R: rmatrix): integer;
  var
    n, k, outcome: integer;
    outer: leniency;

  procedure equilibrate (i: integer);
    begin
      if largest(A[i]) = 0 then outcome := 2;
      R[i,i] := comp(1, -expo(largest(A[i])));
      A[i] := A[i] * R[i,i]
    end;

  procedure choose_pivot (k: integer);
    var
      i, best: integer;
      row: rvector[1..n];
    begin
      best := k;
      for i := k + 1 to n do
        if abs(A[i,k]) > abs(A[best,k]) then best := i;
      row := A[k];
      A[k] := A[best];
      A[best] := row;
      row := R[k];
      R[k] := R[best];
      R[best] := row
    end;

  procedure eliminate (k: integer);
    var
      i: integer;
      factor: real;
    begin
      factor := A[k,k];
      if factor = 0 then
        begin
          factor := 1e-16;
          outcome := 1
        end;
      A[k] := A[k] / factor;
      R[k] := R[k] / factor;
      for i := 1 to n do
        if (i <> k) and (A[i,k] <> 0) then
          begin
            factor := A[i,k];
            reduce_row(A[i], A[k], k + 1, factor);
            reduce_row(R[i], R[k], 1, factor)
          end
    end;

  begin
    n := ub(A);
    outcome := 0;
    R := 0;
    begin_lenient(outer);
    for k := 1 to n do equilibrate(k);
    for k := 1 to n do
      if outcome < 2 then
        begin
          choose_pivot(k);
          eliminate(k);
          if has_overflowed then outcome := 2
        end;
    end_lenient(outer);
    approximate_inverse := outcome
  end;

{ Looks for a box that z + Cy maps into its interior, and gives the image. }
function contracts (var C: imatrix; var z, y: ivector): boolean;
  var
    step: integer;
    box: ivector[1..ub(z)];
    inside: boolean;
  begin
    y := z;
    step := 0;
    repeat
      box := blow(y, 0.1);
      y := ##(z + C * box);
      inside := y in box;
      step := step + 1
    until inside or (step = 15);
    contracts := inside
  end;

{ Whether each interval is a point. Products with a matrix of reals cost less. }
function is_thin (var A: imatrix): boolean;
  var i, j: integer;
  begin
    is_thin := true;
    for i := 1 to ub(A) do
      for j := 1 to ub(A) do
        if A[i,j].inf <> A[i,j].sup then is_thin := false
  end;

{ AX = B, where all count from 1. At stage 1 the approximate inverse is R, and at stage 2 R + R2. }
procedure solve (var A, B, X: imatrix; var errcode: integer);
  var
    n, stage, outcome: integer;
    proved: boolean;
    outer: leniency;
    M, R, R2, Q: rmatrix[1..ub(A), 1..ub(A)];
    C: imatrix[1..ub(A), 1..ub(A)];

  { Corrects x1 + x2 by its exact residues. It settles if the corrections fall below its digits. }
  function settles (var centre, x1, x2: rvector): boolean;
    var
      step: integer;
      change, before: real;
      settled: boolean;
      d, d2: rvector[1..n];
    begin
      change := 0;
      step := 0;
      repeat
        d := #*(centre - M * x1 - M * x2);
        if stage = 1 then
          d := R * d
        else
          begin
            d2 := #*(centre - M * x1 - M * x2 - d);
            d := #*(R * d + R * d2 + R2 * d)
          end;
        before := change;
        change := largest(d);
        step := step + 1;
        d2 := #*(x1 + x2 + d);
        x2 := #*(x1 + x2 + d - d2);
        x1 := d2;
        settled := change <= 1e-30 * largest(x1)
      until settled or (step > 1) and (change >= before) or (step = 20 * stage);
      settles := settled
    end;

  function encloses (var b, x: ivector): boolean;
    var
      i: integer;
      centre, x1, x2, d: rvector[1..n];
      rest, z, y: ivector[1..n];
    begin
      encloses := false;
      centre := mid(b);
      if settles(centre, x1, x2) or (stage = 2) then
        begin
          d := #*(centre - M * x1 - M * x2);
          rest := ##(b - A * x1 - A * x2 - d);
          z := ##(R * d + R2 * d + R * rest + R2 * rest);
          if contracts(C, z, y) then
            begin
              x := ##(x1 + x2 + y);
              encloses := not has_overflowed;
              { A vector of reals that leaves no residue is the solution itself. }
              for i := 1 to n do
                if 0 in x[i] then x1[i] := 0;
              if largest(##(b - A * x1)) = 0 then x := x1
            end
        end
    end;

  procedure try_all_columns;
    var
      k: integer;
      column: ivector[1..n];
      outer: leniency;
    begin
      begin_lenient(outer);
      if stage = 2 then
        C := ##(id(A) - R * A - R2 * A)
      else if is_thin(A) then
        C := ##(id(M) - R * M)
      else
        C := ##(id(A) - R * A);
      proved := true;
      for k := 1 to ub(B,2) do
        if proved then
          begin
            proved := encloses(ivector(B[*,k]), column);
            X[*,k] := column
          end;
      end_lenient(outer)
    end;

  begin
    n := ub(A);
    M := mid(A);
    stage := 1;
    proved := false;
    { Any R will do for the proof, so an overflow in finding one does not matter. }
    begin_lenient(outer);
    outcome := approximate_inverse(M, R);
    if outcome < 2 then try_all_columns;
    if (outcome < 2) and not proved then
      if approximate_inverse(R * M, Q) = 0 then
        begin
          stage := 2;
          R2 := R;
          R := Q * R2;
          R2 := #*(Q * R2 - R);
          try_all_columns
        end
      else
        outcome := 2;
    end_lenient(outer);
    if proved then errcode := 0 else errcode := 1 + ord(outcome > 0)
  end;

{ Any bounds. With more rows than columns it solves the system [I A; A' 0] for the least squares,
  and with fewer [I A'; A 0] for the shortest solution. X is changed only with a proof. }
procedure solve_any (var A, B, X: imatrix; var errcode: integer);
  var rows, columns, order, first_known, first_unknown: integer;

  { Its arrays need the sizes that are worked out below. }
  procedure work;
    var
      i, j: integer;
      S: imatrix[1..order, 1..order];
      T, Y: imatrix[1..order, 1..ub(B,2) - lb(B,2) + 1];
    begin
      if rows <> columns then
        for i := 1 to order - round(least(rows, columns)) do S[i,i] := 1;
      for i := 1 to rows do
        begin
          T[first_known + i] := B[lb(B) + i - 1];
          for j := 1 to columns do
            begin
              S[first_known + i, first_unknown + j] := A[lb(A) + i - 1, lb(A,2) + j - 1];
              if rows <> columns then
                S[first_unknown + j, first_known + i] := S[first_known + i, first_unknown + j]
            end
        end;
      solve(S, T, Y, errcode);
      if errcode = 0 then
        for j := 1 to columns do X[lb(X) + j - 1] := Y[first_unknown + j]
    end;

  begin
    agree(lb(A), ub(A), lb(B), ub(B));
    agree(lb(A,2), ub(A,2), lb(X), ub(X));
    rows := ub(A) - lb(A) + 1;
    columns := ub(A,2) - lb(A,2) + 1;
    order := rows + columns * ord(rows <> columns);
    first_known := columns * ord(rows < columns);
    first_unknown := rows * ord(rows > columns);
    work
  end;

{ A complex system is a real one of twice the size. }
procedure solve_any (var A, B, X: cimatrix; var errcode: integer);
  var
    i, j: integer;
    z: cinterval;
    S: imatrix[2 * lb(A)..2 * ub(A) + 1, 2 * lb(A,2)..2 * ub(A,2) + 1];
    T: imatrix[2 * lb(B)..2 * ub(B) + 1, lb(B,2)..ub(B,2)];
    Y: imatrix[2 * lb(X)..2 * ub(X) + 1, lb(X,2)..ub(X,2)];
  begin
    agree(lb(A), ub(A), lb(B), ub(B));
    agree(lb(A,2), ub(A,2), lb(X), ub(X));
    for i := lb(A) to ub(A) do
      for j := lb(A,2) to ub(A,2) do
        begin
          z := A[i,j];
          S[2 * i, 2 * j] := z.re;
          S[2 * i, 2 * j + 1] := -z.im;
          S[2 * i + 1, 2 * j] := z.im;
          S[2 * i + 1, 2 * j + 1] := z.re
        end;
    for i := lb(B) to ub(B) do
      begin
        T[2 * i] := re(B[i]);
        T[2 * i + 1] := im(B[i])
      end;
    solve_any(S, T, Y, errcode);
    if errcode = 0 then
      for i := lb(X) to ub(X) do X[i] := compl(Y[2 * i], Y[2 * i + 1])
  end;

{each K E: r i | i i | c ci | ci ci}
{ Solves Ax = b for data of the kind K. The solution is of the kind E, which has intervals. }
global procedure lss (var A: $Kmatrix; var b: $Kvector; var x: $Evector; var errcode: integer);
  var
    M: $Ematrix[lb(A)..ub(A), lb(A,2)..ub(A,2)];
    side: $Evector[lb(b)..ub(b)];
    sides: $Ematrix[lb(b)..ub(b), 1..1];
    Y: $Ematrix[lb(x)..ub(x), 1..1];
  begin
    M := A;
    side := b;
    sides[*,1] := side;
    solve_any(M, sides, Y, errcode);
    if errcode = 0 then x := $Evector(Y[*,1])
  end;

{ The inverse, or of a matrix that is not square the pseudo-inverse. }
global procedure inv (var A: $Kmatrix; var X: $Ematrix; var errcode: integer);
  var
    M: $Ematrix[lb(A)..ub(A), lb(A,2)..ub(A,2)];
    sides: $Ematrix[lb(A)..ub(A), lb(A)..ub(A)];
  begin
    agree(lb(A), ub(A), lb(X,2), ub(X,2));
    M := A;
    sides := id(sides);
    solve_any(M, sides, X, errcode)
  end;
{end}

end.
