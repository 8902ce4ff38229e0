module sparse_bounds;

{ The proofs that every matrix in a sparse A is regular, each with an enclosure of the solutions e
  of Ae = r. sparse.p states them.

  A counts from 1, and is in the order of its rows, which begin at the places `start`. F is store
  for factors. The routines must be called after begin_lenient, and an overflow voids a proof. }

use kernel, i_ari, mv_ari, mvi_ari, lss, sparse_entries, sparse_factors;

{ Copies A to B in the order of the rows. }
global procedure sort_rows (var A, B: sparse_matrix; var start: index_vector);
  var i, k: integer;
  begin
    for i := 1 to ub(start) do start[i] := 0;
    for k := 1 to ub(A) do start[A[k].row] := start[A[k].row] + 1;
    start[1] := start[1] + 1;
    for i := 2 to ub(start) do start[i] := start[i] + start[i - 1];
    for k := ub(A) downto 1 do
      begin
        i := A[k].row;
        start[i] := start[i] - 1;
        B[start[i]] := A[k]
      end
  end;

{ Makes B the transpose of A. }
procedure transpose (A: sparse_matrix; var B: sparse_matrix; var start: index_vector);
  var k: integer;
  begin
    for k := 1 to ub(A) do A[k] := entry(A[k].column, A[k].row, A[k].value);
    sort_rows(A, B, start)
  end;

global procedure take_middles (var A: sparse_matrix; var M: term_vector);
  var k: integer;
  begin
    for k := 1 to ub(A) do
      begin
        M[k].column := A[k].column;
        M[k].value := mid(A[k].value)
      end
  end;

function diagonal (var A: sparse_matrix; var start: index_vector; i: integer): interval;
  var
    k: integer;
    total: interval;
  begin
    total := 0;
    for k := start[i] to start[i + 1] - 1 do
      if A[k].column = i then total := total + A[k].value;
    diagonal := total
  end;

{ By the comparison matrix. }
global function bounds_by_comparison (var A: sparse_matrix; var start: index_vector;
                                      var F: term_vector; var r, e: ivector): boolean;
  var
    i, k: integer;
    holds: boolean;
    factors: quality;
    size, scale, image: real;
    M: term_vector[1..ub(A)];
    steps: step_vector[1..ub(r)];
    u, v: rvector[1..ub(r)];
  begin
    holds := true;
    for i := 1 to ub(r) do
      begin
        size := mignitude(diagonal(A, start, i));
        if size = 0 then holds := false;
        for k := start[i] to start[i + 1] - 1 do
          begin
            M[k].column := A[k].column;
            if A[k].column = i then M[k].value := size else M[k].value := -magnitude(A[k].value);
            { The diagonal counts once, however many entries it has. }
            if A[k].column = i then size := 0
          end
      end;
    if holds then factors := factorize(start, M, F, steps);
    holds := holds and (factors < singular);
    if holds then
      begin
        size := most(largest(r), 1e-300);
        for i := 1 to ub(r) do u[i] := magnitude(r[i]) / size + 0.01;
        approximate(start, M, F, steps, factors, u, 1e-4 / ub(r), v);
        scale := 0;
        for i := 1 to ub(r) do
          begin
            image := #<(for k := start[i] to start[i + 1] - 1 sum (M[k].value * v[M[k].column]));
            if (v[i] > 0) and (image > 0) then scale := most(scale, magnitude(r[i]) /> image)
            else holds := false
          end
      end;
    if holds then e := intval(-scale, scale) * v;
    bounds_by_comparison := holds
  end;

{ An upper bound of the largest row sum of |S - G'G|, where G has its rows at `first`. }
function distance (var S, G: sparse_matrix; var start, first: index_vector): real;
  var
    i, j, k, count: integer;
    total, worst: real;
    H: sparse_matrix[1..ub(G)];
    columns, seen_in, filled: index_vector[1..ub(start)];
    row: ivector[1..ub(start)];

  procedure put (column: integer; value: interval);
    begin
      if seen_in[column] = i then row[column] := row[column] + value
      else
        begin
          seen_in[column] := i;
          row[column] := value;
          count := count + 1;
          filled[count] := column
        end
    end;

  begin
    transpose(G, H, columns);
    worst := 0;
    for i := 1 to ub(start) - 1 do
      begin
        count := 0;
        for k := columns[i] to columns[i + 1] - 1 do
          for j := first[H[k].column] to first[H[k].column + 1] - 1 do
            put(G[j].column, H[k].value * G[j].value);
        for k := start[i] to start[i + 1] - 1 do put(S[k].column, -S[k].value);
        total := 0;
        for k := 1 to count do total := total +> magnitude(row[filled[k]]);
        worst := most(worst, total)
      end;
    distance := worst
  end;

{ A lower bound of the least eigenvalue of each symmetric matrix in S, or 0. Each row must begin
  with an entry on the diagonal that is zero, which makes room for the shift. }
function least_eigenvalue (var S: sparse_matrix; var start: index_vector; var F: term_vector): real;
  var
    i, n: integer;
    shift: real;
    M: term_vector[1..ub(S)];
    steps: step_vector[1..ub(start) - 1];
    v: rvector[1..ub(steps)];

  function is_definite: boolean;
    var i: integer;
    begin
      take_middles(S, M);
      is_definite := eliminate(start, M, F, steps, 0, 0) = complete;
      for i := 1 to n do
        if (steps[i].pivot <= 0) or (steps[i].column <> i) then is_definite := false
    end;

  function cholesky_error (count: integer): real;
    var
      i, k: integer;
      root: real;
      G: sparse_matrix[1..count];
      first: index_vector[1..n + 1];
    begin
      count := 0;
      for i := 1 to n do
        begin
          root := sqrt(steps[i].pivot);
          count := count + 1;
          first[i] := count;
          G[count] := entry(i, i, root);
          for k := steps[i].upper to steps[i].last do
            begin
              count := count + 1;
              G[count] := entry(i, F[k].column, F[k].value / root)
            end
        end;
      first[n + 1] := count + 1;
      cholesky_error := distance(S, G, start, first)
    end;

  function factor_entries: integer;
    var i, count: integer;
    begin
      count := n;
      for i := 1 to n do count := count + steps[i].last - steps[i].upper + 1;
      factor_entries := count
    end;

  begin
    n := ub(steps);
    least_eigenvalue := 0;
    if is_definite then
      begin
        { Inverse iteration estimates it. }
        for i := 1 to n do v[i] := 1 + (i * 7919 mod 1009) / 1009;
        for i := 1 to 6 do
          begin
            substitute(F, steps, v, v);
            shift := 1 / most(largest(v), 1e-300);
            v := v * shift
          end;
        shift := shift / 2;
        for i := 1 to n do S[start[i]].value := -shift;
        if is_definite then least_eigenvalue := most(0, shift -< cholesky_error(factor_entries))
      end
  end;

{ Sets e from a bound of the components of the right side, and one below the singular values. }
procedure bound_length (size, lowest: real; var e: ivector);
  begin
    size := size *> sqrt(intval(ub(e))).sup /> lowest;
    e := intval(-size, size)
  end;

{ By the symmetric part of DA, where D is the diagonal matrix of the weights. }
global function bounds_by_definiteness (var A: sparse_matrix; var weight: rvector;
                                        var F: term_vector; var r, e: ivector): boolean;
  var
    i, k, n: integer;
    half: interval;
    lowest, size: real;
    listed, S: sparse_matrix[1..ub(r) + 2 * ub(A)];
    start: index_vector[1..ub(r) + 1];
  begin
    n := ub(r);
    for i := 1 to n do listed[i] := entry(i, i, 0);
    for k := 1 to ub(A) do
      begin
        half := A[k].value * weight[A[k].row] / 2;
        listed[n + 2 * k - 1] := entry(A[k].row, A[k].column, half);
        listed[n + 2 * k] := entry(A[k].column, A[k].row, half)
      end;
    sort_rows(listed, S, start);
    lowest := least_eigenvalue(S, start, F);
    bounds_by_definiteness := lowest > 0;
    if lowest > 0 then
      begin
        size := 0;
        for i := 1 to n do size := most(size, magnitude(r[i] * weight[i]));
        bound_length(size, lowest, e)
      end
  end;

{ The number of products of two entries in one row. }
global function pairs_in_rows (var start: index_vector): real;
  var
    i: integer;
    total: real;
  begin
    total := 0;
    for i := 1 to ub(start) - 1 do total := total + sqr(1.0 * (start[i + 1] - start[i]));
    pairs_in_rows := total
  end;

{ By A'A, whose eigenvalues are the squares of the singular values. }
global function bounds_by_square (var A: sparse_matrix; var start: index_vector;
                                  var F: term_vector; var r, e: ivector): boolean;
  var
    i, j, k, count: integer;
    lowest: real;
    listed, S: sparse_matrix[1..ub(r) + round(pairs_in_rows(start))];
    first: index_vector[1..ub(start)];
  begin
    for i := 1 to ub(r) do listed[i] := entry(i, i, 0);
    count := ub(r);
    for k := 1 to ub(A) do
      for j := start[A[k].row] to start[A[k].row + 1] - 1 do
        begin
          count := count + 1;
          listed[count] := entry(A[k].column, A[j].column, A[k].value * A[j].value)
        end;
    sort_rows(listed, S, first);
    lowest := least_eigenvalue(S, first, F);
    bounds_by_square := lowest > 0;
    if lowest > 0 then bound_length(largest(r), sqrt(intval(lowest)).inf, e)
  end;

{ By an approximate inverse, of which one row is held at a time. }
global function bounds_by_inverse (var A: sparse_matrix; var start: index_vector;
                                   var F: term_vector; var r, e: ivector): boolean;
  const dominant = 0.75;
  var
    i, n: integer;
    worst, size: real;
    factors: quality;
    T: sparse_matrix[1..ub(A)];
    columns: index_vector[1..ub(start)];
    M: term_vector[1..ub(A)];
    steps: step_vector[1..ub(r)];
    unit_row, row: rvector[1..ub(r)];
    defect: rvector[1..ub(r)];  { the row sums of |I - RA| }

  { Takes the reciprocal of the diagonal for the row of R, and tells whether that is good enough. }
  function is_dominant: boolean;
    var
      k: integer;
      centre: interval;
      factor: real;
    begin
      centre := diagonal(A, start, i);
      defect[i] := 1;
      if mignitude(centre) > 1e-100 then
        begin
          factor := 1 / mid(centre);
          defect[i] := magnitude(1 - factor * centre);
          for k := start[i] to start[i + 1] - 1 do
            if A[k].column <> i then defect[i] := defect[i] +> magnitude(factor * A[k].value);
          e[i] := factor * r[i]
        end;
      is_dominant := defect[i] <= dominant
    end;

  procedure solve_for_row;
    var j, k: integer;
    begin
      unit_row[i] := 1;
      approximate(columns, M, F, steps, factors, unit_row, 0.1 / n, row);
      defect[i] := 0;
      for j := 1 to n do
        defect[i] := defect[i] +> magnitude(##(unit_row[j]
          - for k := columns[j] to columns[j + 1] - 1 sum (T[k].value * row[T[k].column])));
      unit_row[i] := 0;
      e[i] := row * r
    end;

  begin
    n := ub(r);
    transpose(A, T, columns);
    take_middles(T, M);
    factors := factorize(columns, M, F, steps);
    worst := ord(factors >= singular);
    for i := 1 to n do
      if worst < 1 then
        begin
          if not is_dominant then solve_for_row;
          worst := most(worst, defect[i])
        end;
    bounds_by_inverse := worst < 1;
    if worst < 1 then
      begin
        size := largest(e) /> (1 -< worst);
        e := e + intval(-size, size) * defect
      end
  end;

end.
