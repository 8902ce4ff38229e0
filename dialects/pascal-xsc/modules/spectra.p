module spectra;

{ Eigenvalues and eigenvectors of real, complex, interval and complex interval matrices. What is
  proved holds for every matrix in the data. One component of each vector, about the largest, is 1.

  All eigenvalues. With approximate eigenvectors X, the similar matrix inv(X) A X is enclosed, and
  is nearly diagonal. By Gershgorin's theorem, m of its discs that are apart from the others hold m
  eigenvalues. A disc that is alone shrinks under a diagonal scaling, which bounds its vector too.
  By Weyl's theorem, the k-th eigenvalue of a symmetric matrix differs from that of the middle by at
  most the largest row sum of their difference.

  One eigenvalue. It and the other components of its vector solve Ax - lambda x = 0. Krawczyk's test
  proves a solution in a box, and that every Jacobian there is regular, which makes it simple.

  The error code is 0 with a proof, 1 without, 2 if an eigenvalue whose vector is wanted is perhaps
  multiple, and 3 if the matrix should be symmetric and is not. }

use kernel, c_ari, i_ari, ci_ari, mv_ari, mvc_ari, mvi_ari, mvci_ari, overflow;
use either_kind, schur, eigen_proofs;
use global eigen;

const not_symmetric = 3;

function free_words: integer; external 'free_words';

{ Whether the store holds the work on a matrix of this order. }
function fits (n: integer): boolean;
  const words_an_entry = 100;
  begin
    fits := words_an_entry * n * n < free_words
  end;

{ Brings the largest entry near 1, and gives the power of two that takes an eigenvalue back. }
{each E: i | ci}
function scale (var A: $Ematrix): real;
  var
    i, j: integer;
    largest, factor: real;
    outer: leniency;
  begin
    largest := 0;
    begin_lenient(outer);
    for i := 1 to ub(A) do
      for j := 1 to ub(A) do largest := most(largest, reach(A[i,j]));
    end_lenient(outer);
    factor := comp(1, round(most(-1000, least(1000, expo(largest)))));
    A := A * (1 / factor);
    scale := factor
  end;
{end}

{ Puts the values in rising order of their lower bounds, and the columns with them. }
{each E P: i inf | ci re.inf}
procedure sort (var values: $Evector; var vectors: $Ematrix);
  var
    i, j, best: integer;
    value: $Escalar;
    column: $Evector[1..ub(values)];
  begin
    for i := 1 to ub(values) do
      begin
        best := i;
        for j := i + 1 to ub(values) do
          if values[j].$P < values[best].$P then best := j;
        value := values[i];
        values[i] := values[best];
        values[best] := value;
        column := vectors[*,i];
        vectors[*,i] := vectors[*,best];
        vectors[*,best] := column
      end
  end;
{end}

function is_symmetric (var A: imatrix): boolean;
  begin
    is_symmetric := A = transp(A)
  end;

{ All eigenvalues of a symmetric matrix that counts from 1, as an error code. }
function spectrum (var A: imatrix; var values: ivector; var vectors: imatrix): integer;
  var
    code: outcome;
    factor: real;
    outer: leniency;
    lambda: rvector[1..ub(A)];
    M, X: rmatrix[1..ub(A), 1..ub(A)];

  { Discs that overlap say little of each eigenvalue, where Weyl's theorem says more. }
  procedure narrow_by_middle;
    var
      i, j: integer;
      row, worst: real;
      centres: ivector[1..ub(A)];
      unused: imatrix[1..ub(A), 1..ub(A)];
    begin
      worst := 0;
      for i := 1 to ub(A) do
        begin
          row := 0;
          for j := 1 to ub(A) do row := row +> magnitude(A[i,j] - M[i,j]);
          worst := most(worst, row)
        end;
      if (worst > 0) and (by_discs(intval(M), lambda, X, centres, unused) <> unproved) then
        begin
          sort(centres, unused);
          for i := 1 to ub(A) do narrow(values[i], widened(centres[i], worst))
        end
    end;

  begin
    if is_symmetric(A) then
      begin
        factor := scale(A);
        M := mid(A);
        begin_lenient(outer);
        diagonalize(M, lambda, X);
        end_lenient(outer);
        begin_lenient(outer);
        code := by_discs(A, lambda, X, values, vectors);
        sort(values, vectors);
        if code <> unproved then narrow_by_middle;
        values := values * factor;
        if has_overflowed then code := unproved;
        end_lenient(outer);
        spectrum := ord(code)
      end
    else spectrum := not_symmetric
  end;

{ The same for any matrix. A defective eigenvalue lacks vectors, so the approximations that are not
  apart are moved apart, further each time, for as long as that could give narrower enclosures. }
function spectrum (var A: cimatrix; var values: civector; var vectors: cimatrix): integer;
  var
    n: integer;
    code: outcome;
    factor, parting, narrowest: real;
    outer: leniency;
    T, Q: cmatrix[1..ub(A), 1..ub(A)];

  procedure part (var T: cmatrix);
    var i, k, near: integer;
    begin
      for k := n downto 2 do
        begin
          near := 0;
          for i := 1 to k - 1 do
            if size(T[k,k] - T[i,i]) < parting then near := near + 1;
          T[k,k] := T[k,k] + near * parting
        end
    end;

  procedure attempt (T: cmatrix);
    var
      k: integer;
      width: real;
      found: outcome;
      outer: leniency;
      lambda: cvector[1..n];
      X: cmatrix[1..n, 1..n];
      discs: civector[1..n];
    begin
      part(T);
      for k := 1 to n do
        begin
          lambda[k] := T[k,k];
          X[*,k] := eigenvector(T, Q, k)
        end;
      begin_lenient(outer);
      found := by_discs(A, lambda, X, discs, vectors);
      width := 0;
      for k := 1 to n do width := most(width, diam(discs[k]));
      discs := discs * factor;
      if (found <> unproved) and not has_overflowed and ((found = proved) or (width < narrowest))
      then
        begin
          code := found;
          narrowest := width;
          values := discs
        end;
      end_lenient(outer)
    end;

  begin
    n := ub(A);
    factor := scale(A);
    T := mid(A);
    code := unproved;
    narrowest := 1e300;
    begin_lenient(outer);
    triangulate(T, Q);
    parting := 0;
    repeat
      attempt(T);
      parting := most(1e-10, 100 * parting)
    until (code = proved) or (parting > narrowest) or (parting > 2);
    end_lenient(outer);
    sort(values, vectors);
    spectrum := ord(code)
  end;

{ The approximate eigenvalue that is nearest to a guess, and its vector. }
procedure nearest (T: cmatrix; guess: complex; var lambda: complex; var x: cvector);
  var
    k, best: integer;
    Q: cmatrix[1..ub(T), 1..ub(T)];
  begin
    triangulate(T, Q);
    best := 1;
    for k := 2 to ub(T) do
      if abs(T[k,k] - guess) < abs(T[best,best] - guess) then best := k;
    lambda := T[best,best];
    x := eigenvector(T, Q, best)
  end;

procedure nearest (M: rmatrix; guess: real; var lambda: real; var x: rvector);
  var
    fixed: integer;
    z: complex;
    v: cvector[1..ub(x)];
  begin
    nearest(compl(M), compl(guess), z, v);
    fixed := normalize(v);
    lambda := z.re;
    x := re(v)
  end;

{ D is the kind of the data, and E that of the enclosures. Real enclosures of all eigenvalues need a
  symmetric matrix. }
{each D E: r i | i i | r ci | i ci | c ci | ci ci}
{ All eigenvalues, in rising order of their real parts, and their vectors as columns. With the error
  code 2 the values still hold. }
global procedure eigenpairs (var A: $Dmatrix; var values: $Evector; var vectors: $Ematrix;
                             var errcode: integer);
  var n: integer;

  procedure work;
    var
      B, columns: $Ematrix[1..n, 1..n];
      found: $Evector[1..n];
    begin
      B := A;
      errcode := spectrum(B, found, columns);
      if errcode in [ord(proved), ord(perhaps_multiple)] then values := found;
      if errcode = ord(proved) then vectors := columns
    end;

  begin
    agree(lb(A), ub(A), lb(A,2), ub(A,2));
    agree(lb(A), ub(A), lb(values), ub(values));
    agree(lb(A), ub(A), lb(vectors), ub(vectors));
    agree(lb(A), ub(A), lb(vectors,2), ub(vectors,2));
    n := ub(A) - lb(A) + 1;
    if fits(n) then work else errcode := ord(unproved)
  end;

{ The values alone. Each stands as often as its multiplicity, and need not be simple. }
global procedure eigenvalues (var A: $Dmatrix; var values: $Evector; var errcode: integer);

  procedure work;
    var vectors: $Ematrix[lb(A)..ub(A), lb(A)..ub(A)];
    begin
      eigenpairs(A, values, vectors, errcode);
      if errcode = ord(perhaps_multiple) then errcode := ord(proved)
    end;

  begin
    if fits(ub(A) - lb(A) + 1) then work else errcode := ord(unproved)
  end;
{end}

{ K is the kind of the guess. A real eigenvalue of a real matrix is in the module `eigen`. }
{each D E K: i i r | r ci c | i ci c | c ci c | ci ci c}
{ The simple eigenvalue that is found from a guess, and its vector. }
global procedure eigenpair (var A: $Dmatrix; guess: $Kscalar; var value: $Escalar;
                            var vector: $Evector; var errcode: integer);
  var n: integer;

  procedure work;
    var
      code: outcome;
      factor: real;
      outer: leniency;
      lambda: $Kscalar;
      found: $Escalar;
      B: $Ematrix[1..n, 1..n];
      x: $Kvector[1..n];
      y: $Evector[1..n];
    begin
      B := A;
      factor := scale(B);
      begin_lenient(outer);
      nearest(mid(B), guess / factor, lambda, x);
      end_lenient(outer);
      begin_lenient(outer);
      code := by_krawczyk(B, lambda, x, found, y);
      found := found * factor;
      if has_overflowed then code := unproved;
      end_lenient(outer);
      errcode := ord(code);
      if code = proved then
        begin
          value := found;
          vector := y
        end
    end;

  begin
    agree(lb(A), ub(A), lb(A,2), ub(A,2));
    agree(lb(A), ub(A), lb(vector), ub(vector));
    n := ub(A) - lb(A) + 1;
    if fits(n) then work else errcode := ord(unproved)
  end;
{end}

end.
