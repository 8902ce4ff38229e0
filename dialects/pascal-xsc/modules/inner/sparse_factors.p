module sparse_factors;

{ Approximate solutions of a sparse system whose rows have a largest entry near 1. No proof rests
  on anything here. The routines must be called after begin_lenient.

  Elimination goes row by row, and chooses a column for each pivot. If the factors do not fit their
  store, their small entries are dropped, and they precondition a minimal residual iteration. }

use kernel, mv_ari, lss;

global type
  index_vector = global dynamic array [*] of integer;

  { A matrix is its terms, row after row, and the place of each row's first: `start`, to n + 1. }
  term = global record
    column: integer;
    value: real
  end;
  term_vector = global dynamic array [*] of term;

  { A step has its multipliers from `first` on, and its row of U from `upper` to `last`. The column
    of a multiplier is an earlier step. }
  step = global record
    first, upper, last, column: integer;
    pivot: real
  end;
  step_vector = global dynamic array [*] of step;

  quality = global (complete, incomplete, singular, too_full);

{ Factorizes M into F and `steps`, without the entries below `drop`. A pivot stays on the diagonal
  if it is at least `threshold` times the largest of its row. }
global function eliminate (var start: index_vector; var M, F: term_vector; var steps: step_vector;
                           drop, threshold: real): quality;
  var
    i, n, used, waiting, free: integer;
    outcome: quality;
    row: rvector[1..ub(steps)];
    { By column: the step that has its pivot there, and the last row that had an entry there. }
    step_of, seen_in: index_vector[1..ub(steps)];
    { The steps that this row still needs, and its columns that have no pivot yet. }
    pending, open: index_vector[1..ub(steps)];

  procedure enter (column: integer);
    begin
      seen_in[column] := i;
      row[column] := 0;
      if step_of[column] > 0 then
        begin
          waiting := waiting + 1;
          pending[waiting] := step_of[column]
        end
      else
        begin
          free := free + 1;
          open[free] := column
        end
    end;

  procedure keep (column: integer; value: real);
    begin
      if used = ub(F) then outcome := too_full else used := used + 1;
      F[used].column := column;
      F[used].value := value
    end;

  function earliest_pending: integer;
    var k, best: integer;
    begin
      best := 1;
      for k := 2 to waiting do
        if pending[k] < pending[best] then best := k;
      earliest_pending := pending[best];
      pending[best] := pending[waiting];
      waiting := waiting - 1
    end;

  procedure subtract (earlier: integer);
    var
      k, j: integer;
      factor: real;
    begin
      factor := row[steps[earlier].column];
      if abs(factor) > drop then
        begin
          factor := factor / steps[earlier].pivot;
          keep(earlier, factor);
          for k := steps[earlier].upper to steps[earlier].last do
            begin
              j := F[k].column;
              if seen_in[j] <> i then enter(j);
              row[j] := row[j] - factor * F[k].value
            end
        end
    end;

  procedure choose_pivot;
    var k, best: integer;
    begin
      best := open[1];
      for k := 2 to free do
        if abs(row[open[k]]) > abs(row[best]) then best := open[k];
      if (seen_in[i] = i) and (step_of[i] = 0) and (abs(row[i]) >= threshold * abs(row[best])) then
        best := i;
      if row[best] = 0 then outcome := singular;
      step_of[best] := i;
      steps[i].column := best;
      steps[i].pivot := row[best];
      steps[i].upper := used + 1;
      for k := 1 to free do
        if (open[k] <> best) and (abs(row[open[k]]) > drop) then keep(open[k], row[open[k]]);
      steps[i].last := used
    end;

  procedure take_row;
    var k: integer;
    begin
      free := 0;
      steps[i].first := used + 1;
      for k := start[i] to start[i + 1] - 1 do
        begin
          if seen_in[M[k].column] <> i then enter(M[k].column);
          row[M[k].column] := row[M[k].column] + M[k].value
        end;
      while waiting > 0 do subtract(earliest_pending);
      if free = 0 then outcome := singular else choose_pivot;
      { Factors that fill much faster than the rows pass are given up early. }
      if used > 2 * (ub(F) div n + 1) * i + 2 * n then outcome := too_full
    end;

  begin
    n := ub(steps);
    used := 0;
    waiting := 0;
    if drop = 0 then outcome := complete else outcome := incomplete;
    i := 0;
    while (i < n) and (outcome < singular) do
      begin
        i := i + 1;
        take_row
      end;
    eliminate := outcome
  end;

{ The most accurate factors that fit F. Above 1, nothing is kept but the pivots. }
global function factorize (var start: index_vector; var M, F: term_vector;
                           var steps: step_vector): quality;
  const threshold = 0.25;
  var
    outcome: quality;
    drop: real;
  begin
    outcome := eliminate(start, M, F, steps, 0, threshold);
    drop := 2e-6;
    while (outcome = too_full) and (drop < 10) do
      begin
        outcome := eliminate(start, M, F, steps, drop, threshold);
        if outcome = singular then outcome := too_full;
        drop := 100 * drop
      end;
    factorize := outcome
  end;

{ Solves LUx = b. }
global procedure substitute (var F: term_vector; var steps: step_vector; b: rvector;
                             var x: rvector);
  var
    i, k: integer;
    rest: real;
  begin
    for i := 1 to ub(steps) do
      for k := steps[i].first to steps[i].upper - 1 do
        b[i] := b[i] - F[k].value * b[F[k].column];
    for i := ub(steps) downto 1 do
      begin
        rest := b[i];
        for k := steps[i].upper to steps[i].last do rest := rest - F[k].value * x[F[k].column];
        x[steps[i].column] := rest / steps[i].pivot
      end
  end;

{ Generalized conjugate residuals, restarted. It stops when the residue has shrunk by a factor, or
  has not been halved since the last restart. }
procedure iterate (var start: index_vector; var M, F: term_vector; var steps: step_vector;
                   residue: rvector; shrinking: real; var x: rvector);
  const depth = 20;
  var
    j: integer;
    scale, size, before, goal: real;
    direction, image: rmatrix[1..depth, 1..ub(x)];
    weight: rvector[1..depth];

  procedure advance;
    var
      i, k: integer;
      factor: real;
    begin
      substitute(F, steps, residue, direction[j]);
      for i := 1 to ub(x) do
        image[j,i] :=
          #*(for k := start[i] to start[i + 1] - 1 sum (M[k].value * direction[j, M[k].column]));
      for i := 1 to j - 1 do
        begin
          factor := image[j] * image[i] / weight[i];
          reduce_row(image[j], image[i], 1, factor);
          reduce_row(direction[j], direction[i], 1, factor)
        end;
      weight[j] := image[j] * image[j];
      if weight[j] > 0 then
        begin
          factor := residue * image[j] / weight[j];
          reduce_row(x, direction[j], 1, -factor);
          reduce_row(residue, image[j], 1, factor)
        end
    end;

  begin
    x := 0;
    scale := largest(residue);
    if scale > 0 then
      begin
        residue := residue / scale;
        size := residue * residue;
        goal := size * sqr(shrinking);
        repeat
          before := size;
          j := 0;
          repeat
            j := j + 1;
            advance;
            size := residue * residue
          until (size <= goal) or (j = depth) or (weight[j] = 0)
        until (size <= goal) or (size >= before / 4);
        x := x * scale
      end
  end;

{ Solves Mx = b with factors that are complete or incomplete. }
global procedure approximate (var start: index_vector; var M, F: term_vector;
                              var steps: step_vector; factors: quality; var b: rvector;
                              shrinking: real; var x: rvector);
  begin
    if factors = complete then substitute(F, steps, b, x)
    else iterate(start, M, F, steps, b, shrinking, x)
  end;

end.
