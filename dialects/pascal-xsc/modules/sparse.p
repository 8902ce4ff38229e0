module sparse;

{ Verified band and sparse linear systems, in store that is proportional to their entries.

  An approximate solution x is kept as a sum of two vectors, and r encloses b - Ax. The error e
  solves Ae = r. Each of these shows that every matrix in A is regular, and bounds e:

  1. Let C have the least sizes of A on its diagonal, and elsewhere the largest, negated. If v > 0
     and Cv > 0, then A is an H-matrix, and |r| <= sCv implies |e| <= sv.
  2. Let S be the symmetric part of A, and G any matrix. If the row sums of |S - sI - G'G| are at
     most d < s, then S is definite, and the length of e is at most that of r over s - d.
     With A'A for S, the root of s - d serves in the same way.
  3. Let R be any matrix. If the row sums c[i] of |I - RA| are at most c < 1, then e[i] differs from
     (Rr)[i] by at most c[i] max |Rr| / (1 - c).

  The error code is 0 with a proof, 1 if the matrix is too ill-conditioned or the system too large,
  2 if the matrix is perhaps singular, and 3 if an entry lies outside it. x is changed only with a
  proof. }

use kernel, i_ari, mv_ari, mvi_ari, lss, overflow, sparse_factors, sparse_bounds;
use global sparse_entries;

const
  { Upper bounds of the long words that the work takes. }
  words_an_entry = 60;
  words_a_row = 170;
  words_a_pair = 16;
  words_a_factor_entry = 24;

type theorem = (comparison, definiteness, square, inverse);

function free_words: integer; external 'free_words';

{ Solves a system that is sorted and scaled, with so much room for the entries of factors. `weight`
  undoes the scaling as far as symmetry needs it, and makes the diagonal positive. }
function attempt (var A: sparse_matrix; var start: index_vector; var b, x: ivector;
                  var weight: rvector; room: integer; var factors: quality): boolean;
  var
    outer: leniency;
    F: term_vector[1..room];
    x1, x2: rvector[1..ub(b)];
    r, e: ivector[1..ub(b)];

  { Corrects x1 + x2 by its exact residues, until the corrections are below its digits or stall. }
  procedure refine;
    var
      i, k, rounds: integer;
      change, before: real;
      M: term_vector[1..ub(A)];
      steps: step_vector[1..ub(b)];
      centre, residue, d, total: rvector[1..ub(b)];
    begin
      take_middles(A, M);
      factors := factorize(start, M, F, steps);
      centre := mid(b);
      change := 0;
      rounds := 0;
      if factors < singular then
        repeat
          for i := 1 to ub(b) do
            residue[i] := #*(centre[i] - for k := start[i] to start[i + 1] - 1 sum
                               (M[k].value * x1[M[k].column] + M[k].value * x2[M[k].column]));
          approximate(start, M, F, steps, factors, residue, 1e-7, d);
          total := #*(x1 + x2 + d);
          x2 := #*(x1 + x2 + d - total);
          x1 := total;
          before := change;
          change := largest(d);
          rounds := rounds + 1
        until (change <= 1e-26 * largest(x1)) or (rounds > 2) and (change > before / 2)
    end;

  procedure enclose_residue;
    var i, k: integer;
    begin
      for i := 1 to ub(b) do
        r[i] := ##(b[i] - for k := start[i] to start[i + 1] - 1 sum
                     (A[k].value * x1[A[k].column] + A[k].value * x2[A[k].column]))
    end;

  { Each proof has a stretch of its own, so that an overflow voids only that one. }
  function is_proved_by (chosen: theorem): boolean;
    var
      holds: boolean;
      outer: leniency;
    begin
      begin_lenient(outer);
      enclose_residue;
      case chosen of
        comparison: holds := bounds_by_comparison(A, start, F, r, e);
        definiteness: holds := bounds_by_definiteness(A, weight, F, r, e);
        square: holds := bounds_by_square(A, start, F, r, e);
        inverse: holds := bounds_by_inverse(A, start, F, r, e)
      end;
      if holds then e := ##(x1 + x2 + e);
      is_proved_by := holds and not has_overflowed;
      end_lenient(outer)
    end;

  { Whether A'A is sparse too, and fits the store. }
  function has_short_rows: boolean;
    const longest = 16;
    begin
      has_short_rows := (pairs_in_rows(start) <= longest * ub(A))
        and (words_a_pair * pairs_in_rows(start) + words_a_row * ub(b)
             + words_a_factor_entry * room < free_words)
    end;

  { Tries the theorems in turn. The second needs complete factors. The third takes a solution for
    each row that is not dominant, so once there is a proof it serves only to narrow a wide x. }
  function is_proved: boolean;
    const affordable = 2e7;
    var proved: boolean;
    begin
      proved := is_proved_by(comparison);
      if not proved and (factors = complete) then
        proved := is_proved_by(definiteness) or has_short_rows and is_proved_by(square);
      if proved then x := e;
      if not proved
        or (largest(diam(x)) > 1e-14 * largest(x)) and (1.0 * ub(b) * ub(A) < affordable) then
        if is_proved_by(inverse) then
          begin
            if proved then x := x ** e else x := e;
            proved := true
          end;
      is_proved := proved
    end;

  { A vector of reals that leaves no residue is the solution itself. }
  procedure try_exact;
    var
      i: integer;
      outer: leniency;
    begin
      for i := 1 to ub(b) do
        if 0 in x[i] then x1[i] := 0;
      x2 := 0;
      begin_lenient(outer);
      enclose_residue;
      if (largest(r) = 0) and not has_overflowed then x := x1;
      end_lenient(outer)
    end;

  begin
    begin_lenient(outer);
    refine;
    attempt := false;
    if (factors < singular) and is_proved then
      begin
        attempt := true;
        try_exact
      end;
    end_lenient(outer)
  end;

{ A power of two that brings a size near 1. }
function scale_for (size: real): real;
  begin
    scale_for := comp(1, -round(most(-1000, expo(size))))
  end;

{ All count from 1, and the entries are inside the matrix. The factors get `room` entries at first,
  and eight times as many if they were incomplete and the proof failed. }
procedure solve (var listed: sparse_matrix; var b, x: ivector; room: integer; var errcode: integer);
  var
    i, k, limit: integer;
    proved: boolean;
    factors: quality;
    outer: leniency;
    A: sparse_matrix[1..ub(listed)];
    start: index_vector[1..ub(b) + 1];
    row_scale, column_scale, weight: rvector[1..ub(b)];
  begin
    begin_lenient(outer);
    sort_rows(listed, A, start);
    { Scales the rows, and then the columns. }
    {each D: row | column}
    $D_scale := 0;
    for k := 1 to ub(A) do
      $D_scale[A[k].$D] := most($D_scale[A[k].$D], magnitude(A[k].value));
    for i := 1 to ub(b) do $D_scale[i] := scale_for($D_scale[i]);
    for k := 1 to ub(A) do A[k].value := A[k].value * $D_scale[A[k].$D];
    {end}
    for i := 1 to ub(b) do
      begin
        b[i] := b[i] * row_scale[i];
        weight[i] := least(1e150, column_scale[i]) / most(1e-150, row_scale[i])
      end;
    for k := 1 to ub(A) do
      if (A[k].row = A[k].column) and (A[k].value.sup < 0) then
        weight[A[k].row] := -abs(weight[A[k].row]);
    limit := (free_words - words_an_entry * ub(A) - words_a_row * ub(b)) div words_a_factor_entry;
    proved := false;
    factors := too_full;
    if limit > 0 then
      begin
        proved := attempt(A, start, b, x, weight, round(least(room, limit)), factors);
        if not proved and (factors in [incomplete, too_full]) and (limit > room) then
          proved := attempt(A, start, b, x, weight, round(least(8 * room, limit)), factors)
      end;
    for i := 1 to ub(b) do x[i] := x[i] * column_scale[i];
    if proved and not has_overflowed then errcode := 0 else errcode := 1 + ord(factors = singular);
    end_lenient(outer)
  end;

{ Takes the entries that are not zero, of which there are `count`, to a system that counts from 1. }
procedure solve_listed (var A: sparse_matrix; var b, x: ivector; count, room: integer;
                        var errcode: integer);
  var
    k: integer;
    listed: sparse_matrix[1..count];
    side, y: ivector[1..ub(b) - lb(b) + 1];
  begin
    count := 0;
    for k := lb(A) to ub(A) do
      if A[k].value <> 0 then
        begin
          count := count + 1;
          listed[count] := entry(A[k].row - lb(b) + 1, A[k].column - lb(x) + 1, A[k].value)
        end;
    side := b;
    solve(listed, side, y, room, errcode);
    if errcode = 0 then x := y
  end;

{ Whether there is store to begin a system with so many entries and rows. }
function fits (entries, rows: integer): boolean;
  begin
    fits := words_an_entry * entries + words_a_row * rows < free_words
  end;

{ Checks the entries. The factors get room for `least_room` entries, or eight for each of A. }
procedure solve_any (var A: sparse_matrix; var b, x: ivector; least_room: integer;
                     var errcode: integer);
  var
    k, count: integer;
    inside: boolean;
  begin
    count := 0;
    inside := true;
    for k := lb(A) to ub(A) do
      if A[k].value <> 0 then
        begin
          count := count + 1;
          if (A[k].row < lb(b)) or (A[k].row > ub(b))
            or (A[k].column < lb(x)) or (A[k].column > ub(x)) then inside := false
        end;
    if not inside then errcode := 3
    else if count <= ub(b) - lb(b) then errcode := 2
    else if not fits(count, ub(b) - lb(b) + 1) then errcode := 1
    else solve_listed(A, b, x, count, round(most(least_room, 8 * count)), errcode)
  end;

{each K: r | i}
{ Solves Ax = b. The rows of A are numbered like b, and its columns like x. }
global procedure sparse_lss (var A: sparse_matrix; var b: $Kvector; var x: ivector;
                             var errcode: integer);
  var side: ivector[lb(b)..ub(b)];
  begin
    agree(lb(b), ub(b), lb(x), ub(x));
    side := b;
    solve_any(A, side, x, 0, errcode)
  end;

  {each L: r | i}
{ The same for a band. A[i,d] is the entry d places to the right of the diagonal in row i. What
  would lie outside the matrix is ignored. }
global procedure band_lss (var A: $Lmatrix; var b: $Kvector; var x: ivector; var errcode: integer);
  var n, width: integer;

  procedure work;
    var
      i, d: integer;
      listed: sparse_matrix[0..n * width - 1];
      side: ivector[0..n - 1];
    begin
      for i := 0 to n - 1 do
        for d := lb(A,2) to ub(A,2) do
          if (i + d >= 0) and (i + d < n) then
            listed[i * width + d - lb(A,2)] := entry(i, lb(x) + i + d, A[lb(A) + i, d]);
      side := b;
      solve_any(listed, side, x, 2 * n * width, errcode)
    end;

  begin
    agree(lb(A), ub(A), lb(b), ub(b));
    agree(lb(b), ub(b), lb(x), ub(x));
    n := ub(b) - lb(b) + 1;
    width := ub(A,2) - lb(A,2) + 1;
    if 6 * n * width + words_a_row * n < free_words then work else errcode := 1
  end;
  {end}
{end}

end.
