module eigen_proofs;

{ The two proofs that spectra.p states, for real and for complex data: K is the kind of the
  approximations, and E that of the enclosures. All arrays count from 1. The routines must be called
  after begin_lenient, and an overflow voids a proof. }

use kernel, c_ari, i_ari, ci_ari, mv_ari, mvc_ari, mvi_ari, mvci_ari, either_kind, schur;

global type outcome = global (proved, unproved, perhaps_multiple);

type flag_vector = dynamic array [*] of boolean;

{each K E: r i | c ci}
{ Encloses E, where inv(X) A X = diag(lambda) + E. With Y near inv(X), Z = Y(AX - X diag(lambda))
  and C = I - YX, it solves E = Z + CE. If C has row sums below 1, X is regular and E is bounded. }
function transforms (var A: $Ematrix; var lambda: $Kvector; var X: $Kmatrix;
                     var E: $Ematrix): boolean;
  var
    i, k, n: integer;
    worst, bound: real;
    Y: $Kmatrix[1..ub(A), 1..ub(A)];
    column: $Kvector[1..ub(A)];
    defect: rvector[1..ub(A)];
    z: $Evector[1..ub(A)];
  begin
    n := ub(A);
    worst := ord(not inverts(X, Y));
    if worst < 1 then
      begin
        E := ##(id(Y) - Y * X);
        defect := 0;
        for i := 1 to n do
          begin
            for k := 1 to n do defect[i] := defect[i] +> reach(E[i,k]);
            worst := most(worst, defect[i])
          end
      end;
    transforms := worst < 1;
    if worst < 1 then
      for k := 1 to n do
        begin
          column := X[*,k];
          z := Y * ##(A * column - lambda[k] * column);
          bound := 0;
          for i := 1 to n do bound := most(bound, reach(z[i]));
          bound := bound /> (1 -< worst);
          for i := 1 to n do E[i,k] := widened(z[i], defect[i] *> bound)
        end
  end;

{ Gives each value the hull of all that it is joined to by a chain of values that meet. }
procedure join (var values: $Evector; var alone: flag_vector);
  var
    i, j, k, old: integer;
    group: dynamic array [1..ub(values)] of integer;
  begin
    for i := 1 to ub(values) do
      begin
        group[i] := i;
        alone[i] := true;
        for j := 1 to i - 1 do
          if not (values[i] >< values[j]) then
            begin
              alone[i] := false;
              alone[j] := false;
              old := group[j];
              if old <> i then
                for k := 1 to i - 1 do
                  if group[k] = old then group[k] := i
            end
      end;
    { A group has the number of its last member. }
    for i := 1 to ub(values) do values[group[i]] := values[group[i]] +* values[i];
    for i := 1 to ub(values) do values[i] := values[group[i]]
  end;

{ Encloses all eigenvalues, from approximations lambda and the columns of X. Unless the outcome is
  `unproved` the values hold, and if it is `proved` the columns of `vectors` too. }
global function by_discs (var A: $Ematrix; var lambda: $Kvector; X: $Kmatrix; var values: $Evector;
                          var vectors: $Ematrix): outcome;
  var
    i, k, n: integer;
    E: $Ematrix[1..ub(A), 1..ub(A)];
    radius: rvector[1..ub(A)];
    alone: flag_vector[1..ub(A)];
    fixed: dynamic array [1..ub(A)] of integer;
    y: $Evector[1..ub(A)];

  { With the others scaled by this, the k-th disc is still apart from them. So its eigenvector has
    the k-th component 1, and no other above this in size. }
  function shrinking: real;
    var
      i: integer;
      room, factor: real;
    begin
      factor := 0;
      for i := 1 to n do
        if i <> k then
          begin
            room := clearance(##(lambda[k] + E[k,k] - lambda[i] - E[i,i]));
            room := room -< radius[k] -< radius[i];
            if room > 0 then factor := most(factor, succ(reach(E[i,k]) /> room)) else factor := 1
          end;
      shrinking := least(factor, 1)
    end;

  { Puts that bound into the rows of the eigenvalue's equation. y is the vector without its 1. }
  procedure sharpen;
    var
      i: integer;
      factor: real;
      change: $Escalar;
    begin
      factor := shrinking;
      change := widened(E[k,k], factor *> radius[k]);
      y := 0;
      for i := 1 to n do
        if i <> k then
          begin
            y[i] := widened(y[i], factor);
            try_quotient(widened(E[i,k], factor *> radius[i]),
                         ##(lambda[k] + change - lambda[i] - E[i,i]), y[i])
          end;
      narrow(values[k], lambda[k] + change);
      narrow(values[k], ##(lambda[k] + E[k,k] + E[k] * y))
    end;

  { With w = Xy, the vector x + w is divided by its fixed component 1 + d. That is x + (w - dx) /
    (1 + d), in which only the correction is rounded more than once. }
  function has_vector: boolean;
    var
      i: integer;
      d, inverse: $Escalar;
      w: $Evector[1..ub(A)];
    begin
      w := X * y;
      d := w[fixed[k]];
      inverse := 0;
      try_quotient(inverse + 1, 1 + d, inverse);
      has_vector := inverse <> 0;
      for i := 1 to n do vectors[i,k] := X[i,k] + (w[i] - d * X[i,k]) * inverse;
      vectors[fixed[k], k] := 1
    end;

  begin
    n := ub(A);
    for k := 1 to n do fixed[k] := normalize(X[*,k]);
    by_discs := unproved;
    if transforms(A, lambda, X, E) then
      begin
        by_discs := proved;
        radius := 0;
        for k := 1 to n do
          begin
            for i := 1 to n do
              if i <> k then radius[k] := radius[k] +> reach(E[k,i]);
            values[k] := lambda[k] + widened(E[k,k], radius[k])
          end;
        join(values, alone);
        for k := 1 to n do
          begin
            if alone[k] then sharpen;
            if not (alone[k] and has_vector) then by_discs := perhaps_multiple
          end
      end
  end;

{ Encloses one simple eigenvalue and its vector, from approximations. The unknowns are corrections
  to x, but in the place of its fixed component that to lambda. }
global function by_krawczyk (var A: $Ematrix; lambda: $Kscalar; x: $Kvector; var value: $Escalar;
                             var vector: $Evector): outcome;
  const most_steps = 15;
  var
    fixed, step: integer;
    regular, inside: boolean;
    M, R: $Kmatrix[1..ub(x), 1..ub(x)];
    C: $Ematrix[1..ub(x), 1..ub(x)];
    first, y, box, rest: $Evector[1..ub(x)];

  { Newton's method, for the middle of A. It leaves R as it is at the last x and lambda. }
  procedure improve;
    var
      i, step: integer;
      moved: real;
      change: $Kvector[1..ub(x)];
      J: $Kmatrix[1..ub(x), 1..ub(x)];
    begin
      step := 0;
      change := null(x);
      repeat
        lambda := lambda + change[fixed];
        change[fixed] := 0;
        x := x + change;
        J := M - lambda * id(M);
        J[*,fixed] := -x;
        regular := inverts(J, R);
        change := R * #*(lambda * x - M * x);
        moved := 0;
        for i := 1 to ub(x) do moved := most(moved, size(change[i]));
        step := step + 1
      until not regular or (moved < 1e-13) or (step = most_steps)
    end;

  begin
    M := mid(A);
    fixed := normalize(x);
    improve;
    by_krawczyk := perhaps_multiple;
    if regular then
      begin
        C := ##(id(R) - R * A + lambda * R);
        rest := ##(R * x);
        rest[fixed] := rest[fixed] + 1;
        C[*,fixed] := rest;
        first := R * ##(lambda * x - A * x);
        y := first;
        step := 0;
        repeat
          box := blow(y +* null(y), 0.1);
          rest := box[fixed] * box;
          rest[fixed] := 0;
          { The Jacobians in the box add the term of second order twice; the slopes, once. }
          rest := R * rest;
          y := ##(first + C * box + rest);
          inside := y + rest in box;
          if not inside then y := y + rest;
          step := step + 1
        until inside or (step = most_steps);
        if inside then by_krawczyk := proved else by_krawczyk := unproved;
        value := lambda + y[fixed];
        y[fixed] := 0;
        vector := x + y
      end
  end;
{end}

end.
