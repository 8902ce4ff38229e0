module schur;

{ Approximate eigenvalues and eigenvectors. No proof rests on anything here. All arrays count from
  1, the largest entry is near 1, and the routines must be called after begin_lenient. }

use kernel, c_ari, mv_ari, mvc_ari;

const roundoff = 1.2e-16;

{ Within a factor of two of the modulus, and cheaper. }
global function size (z: complex): real;
  begin
    size := abs(z.re) + abs(z.im)
  end;

global function size (x: real): real;
  begin
    size := abs(x)
  end;

{ Jacobi's rotations for a symmetric A. The vectors are the columns of X. }
global procedure diagonalize (A: rmatrix; var lambda: rvector; var X: rmatrix);
  const most_sweeps = 40;
  var
    p, q, sweeps: integer;
    rotated: boolean;

  procedure rotate (var u, v: rvector; c, s: real);
    var
      k: integer;
      old: real;
    begin
      for k := 1 to ub(u) do
        begin
          old := u[k];
          u[k] := c * old - s * v[k];
          v[k] := s * old + c * v[k]
        end
    end;

  procedure annihilate;
    var cotangent, t, c, first, second: real;
    begin
      cotangent := (A[q,q] - A[p,p]) / (2 * A[p,q]);
      t := 1 / (abs(cotangent) + sqrt(1 + sqr(cotangent)));
      if cotangent < 0 then t := -t;
      c := 1 / sqrt(1 + sqr(t));
      first := A[p,p] - t * A[p,q];
      second := A[q,q] + t * A[p,q];
      rotate(A[p], A[q], c, t * c);
      rotate(X[p], X[q], c, t * c);
      A[p,p] := first;
      A[q,q] := second;
      A[p,q] := 0;
      A[q,p] := 0;
      A[*,p] := A[p];
      A[*,q] := A[q];
      rotated := true
    end;

  begin
    X := id(X);
    sweeps := 0;
    repeat
      rotated := false;
      for p := 1 to ub(A) do
        for q := p + 1 to ub(A) do
          if abs(A[p,q]) > roundoff * least(abs(A[p,p]), abs(A[q,q])) + 1e-100 then annihilate;
      sweeps := sweeps + 1
    until not rotated or (sweeps = most_sweeps);
    X := transp(X);
    for p := 1 to ub(A) do lambda[p] := A[p,p]
  end;

{ Scales rows and columns by powers of two until they are alike in size, and Q with them. }
procedure balance (var T, Q: cmatrix);
  const most_sweeps = 30;
  var
    i, j, sweeps: integer;
    row, column, factor: real;
    changed: boolean;
  begin
    sweeps := 0;
    repeat
      changed := false;
      for i := 1 to ub(T) do
        begin
          row := 0;
          column := 0;
          for j := 1 to ub(T) do
            begin
              row := row + size(T[i,j]);
              column := column + size(T[j,i])
            end;
          factor := comp(1, (expo(row) - expo(column)) div 3);
          if (row > 0) and (column > 0) and (factor <> 1) then
            begin
              T[i] := T[i] / factor;
              for j := 1 to ub(T) do T[j,i] := T[j,i] * factor;
              Q[i,i] := Q[i,i] * factor;
              changed := true
            end
        end;
      sweeps := sweeps + 1
    until not changed or (sweeps = most_sweeps)
  end;

{ Makes T upper triangular by rotations and the shifted QR method, so that AQ = QT for the old T. }
global procedure triangulate (var T, Q: cmatrix);
  const most_steps = 60;
  var n, i, j, low, high, steps: integer;

  { The similarity in the plane of p and p + 1 that would take (a, b) to a multiple of (1, 0). The
    two rows are zero before the column `first`, and the two columns below the row `last`. }
  procedure rotate (p: integer; a, b: complex; first, last: integer);
    var
      k: integer;
      c, length: real;
      s: complex;

    procedure mix (var u, v: complex);
      var old: complex;
      begin
        old := u;
        u.re := c * old.re + s.re * v.re - s.im * v.im;
        u.im := c * old.im + s.re * v.im + s.im * v.re;
        v.re := c * v.re - s.re * old.re - s.im * old.im;
        v.im := c * v.im - s.re * old.im + s.im * old.re
      end;

    begin
      if size(b) > 1e-290 then
        begin
          length := abs(compl(abs(a), abs(b)));
          c := abs(a) / length;
          s := conj(b) / length;
          if size(a) > 1e-305 then s := s * (a / abs(a));
          for k := first to n do mix(T[p,k], T[p + 1, k]);
          s := conj(s);
          for k := 1 to last do mix(T[k,p], T[k, p + 1]);
          for k := 1 to n do mix(Q[k,p], Q[k, p + 1])
        end
    end;

  { The eigenvalue of the last 2 by 2 block that is nearer its corner; at times another number,
    which breaks a cycle. }
  function shift: complex;
    var half, product, root: complex;
    begin
      half := (T[high - 1, high - 1] - T[high,high]) / 2;
      product := T[high - 1, high] * T[high, high - 1];
      root := sqrt(sqr(half) + product);
      if size(half + root) < size(half - root) then root := -root;
      if (steps mod 10 = 9) or (half + root = 0) then
        shift := T[high,high] + compl(0.6, 0.4) * size(T[high, high - 1])
      else shift := T[high,high] - product / (half + root)
    end;

  procedure chase_bulge;
    var p: integer;
    begin
      rotate(low, T[low,low] - shift, T[low + 1, low], low, round(least(low + 2, high)));
      for p := low + 1 to high - 1 do
        begin
          rotate(p, T[p, p - 1], T[p + 1, p - 1], p - 1, round(least(p + 2, high)));
          T[p + 1, p - 1] := 0
        end
    end;

  function splits_above (k: integer): boolean;
    begin
      splits_above :=
        size(T[k, k - 1]) <= roundoff * (size(T[k,k]) + size(T[k - 1, k - 1])) + 1e-100
    end;

  begin
    n := ub(T);
    Q := id(Q);
    balance(T, Q);
    for j := 1 to n - 2 do
      for i := n downto j + 2 do
        begin
          rotate(i - 1, T[i - 1, j], T[i,j], j, n);
          T[i,j] := 0
        end;
    for high := n downto 2 do
      begin
        steps := 0;
        while not splits_above(high) and (steps < most_steps) do
          begin
            low := high - 1;
            while (low > 1) and not splits_above(low) do low := low - 1;
            if low > 1 then T[low, low - 1] := 0;
            chase_bulge;
            steps := steps + 1
          end;
        T[high, high - 1] := 0
      end
  end;

{ The vector of the k-th eigenvalue, from a triangular T with AQ = QT. }
global function eigenvector (var T, Q: cmatrix; k: integer): cvector[1..ub(T)];
  var
    i, j: integer;
    gap: complex;
    smallest_gap: real;
    y: cvector[1..ub(T)];
  begin
    y[k] := 1;
    { Equal eigenvalues should still get vectors that are independent. }
    smallest_gap := 1e-13 * size(T[k,k]) + 1e-30;
    for i := k - 1 downto 1 do
      begin
        gap := T[k,k] - T[i,i];
        if size(gap) < smallest_gap then gap := smallest_gap;
        y[i] := #*(for j := i + 1 to k sum (T[i,j] * y[j])) / gap
      end;
    eigenvector := Q * y
  end;

{ Divides x by its largest component, which becomes exactly 1, and gives its place. }
{each K: r | c}
global function normalize (var x: $Kvector): integer;
  var i, best: integer;
  begin
    best := 1;
    for i := 2 to ub(x) do
      if abs(x[i]) > abs(x[best]) then best := i;
    if x[best] <> 0 then x := x / x[best];
    x[best] := 1;
    normalize := best
  end;
{end}

end.
