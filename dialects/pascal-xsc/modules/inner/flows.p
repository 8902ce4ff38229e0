module flows;

{ Follows a set of solutions of a differential equation by Lohner's method.

  The set is kept as m + Cs + Qr, where the box s is the spread of the start, and the box r gathers
  the errors. By the mean value theorem a step takes it into z + JCs + JQr, where z encloses the
  image of m and J the Jacobian over the set. C becomes the middle of JC, and Q an orthogonal basis
  that follows the longest edges of JQr. So a set that turns is not wrapped into a larger box at
  each step. It runs after begin_lenient. }

use global taylor_steps;
use kernel, i_ari, mv_ari, mvi_ari, lss, overflow;

const most_work = 500000;

{ Orthonormal rows, but for rounding, from those of `edges`, the longest in the box r first. }
procedure orthonormalise (edges: rmatrix; var r: ivector; var basis: rmatrix);
  var
    i, j, best, pass: integer;
    weight, row: rvector[1..ub(r)];
  begin
    for i := 1 to ub(r) do weight[i] := sqrt(edges[i] * edges[i]) * diam(r[i]);
    for i := 1 to ub(r) do
      begin
        best := 1;
        for j := 2 to ub(r) do
          if weight[j] > weight[best] then best := j;
        weight[best] := -1;
        row := edges[best];
        for pass := 1 to 2 do
          for j := 1 to i - 1 do row := row - (row * basis[j]) * basis[j];
        basis[i] := row / most(sqrt(row * row), 1e-300)
      end
  end;

{ A new Q and its inverse. If I - Q'Q has a norm d below 1/2, then Q' is within 4d of that. }
procedure choose_basis (var turned: imatrix; var r: ivector; var Q: rmatrix; var inverse: imatrix);
  var
    n, i, j: integer;
    basis: rmatrix[1..ub(r), 1..ub(r)];
    defect: imatrix[1..ub(r), 1..ub(r)];
    norm: real;
    outer: leniency;
  begin
    n := ub(r);
    begin_lenient(outer);
    orthonormalise(transp(mid(turned)), r, basis);
    Q := transp(basis);
    defect := ##(id(n) - basis * Q);
    norm := 0;
    for i := 1 to n do
      for j := 1 to n do norm := norm +> magnitude(defect[i,j]);
    for i := 1 to n do
      for j := 1 to n do inverse[i,j] := basis[i,j] + intval(-4, 4) * norm;
    if has_overflowed or (norm > 1e-9) then
      begin
        Q := id(n);
        inverse := intval(Q)
      end;
    end_lenient(outer)
  end;

{ Row 1 of `path` is the start, at times[1]. The other rows get the solutions at the other times,
  and the result counts the rows that hold. `sensitivity` encloses the derivative of the last row by
  the first, if it is wanted. All count from 1. }
global function rows_reached (var e: equation; var state, speed: links; var times: ivector;
                              var path: imatrix; wants_sensitivity: boolean;
                              var sensitivity: imatrix): integer;
  var
    reached: integer;
    now: interval;
    stride: real;  { the length of the next step }
    m: rvector[1..e.dimension];
    box, spread, r, image: ivector[1..ub(m)];
    C, Q: rmatrix[1..ub(m), 1..ub(m)];
    J: imatrix[1..ub(m), 1..ub(m)];
    outer: leniency;

  procedure carry_set;
    var
      errors: ivector[1..ub(m)];
      carried, turned, inverse: imatrix[1..ub(m), 1..ub(m)];
    begin
      box := image + J * (box - m);
      m := mid(image);
      carried := J * C;
      C := mid(carried);
      errors := (image - m) + (carried - C) * spread;
      turned := J * Q;
      choose_basis(turned, r, Q, inverse);
      r := (inverse * turned) * r + inverse * errors;
      image := ##(m + C * spread + Q * r);
      if not has_overflowed then box := (box ** image) +* m;
      if wants_sensitivity then sensitivity := J * sensitivity
    end;

  { The error goes as the power top_order of the length. }
  function next_stride (length, excess: real; was_taken: boolean): real;
    var factor: real;
    begin
      factor := 0.25;
      if excess > 0 then factor := 0.9 * exp(-ln(excess) / top_order);
      if was_taken then factor := least(factor, 2) else factor := least(factor, 0.7);
      next_stride := length * most(factor, 1e-3)
    end;

  { Whether the set has no correct digit left, and is so wide that the steps lead nowhere. }
  function has_burst (distance: real): boolean;
    begin
      has_burst := (largest(diam(box)) > largest(box)) and (stride < 2e-5 * abs(distance))
    end;

  function arrives (goal: interval): boolean;
    var
      next: interval;
      distance, excess: real;
      is_last, was_taken, is_stuck: boolean;
    begin
      repeat
        distance := mid(goal) - mid(now);
        is_last := abs(distance) <= stride;
        if is_last then next := goal else next := mid(now) + sign(distance) * stride;
        was_taken := has_step(e, state, speed, now, next, m, box, image, J, excess);
        if not (is_last and was_taken) then
          stride := next_stride(least(stride, abs(distance)), excess, was_taken);
        if was_taken then
          begin
            carry_set;
            now := next
          end;
        is_stuck := has_overflowed or (e.work > most_work);
        if not (is_last and was_taken) then
          if (stride <= 1e-14 * magnitude(now) + 1e-300)
            or was_taken and (excess > 1e-3) and has_burst(distance) then is_stuck := true
      until is_stuck or is_last and was_taken;
      arrives := not is_stuck
    end;

  begin
    begin_lenient(outer);
    box := path[1];
    m := mid(box);
    spread := box - m;
    C := id(ub(m));
    Q := C;
    sensitivity := intval(C);
    now := times[1];
    stride := 1e300;
    reached := 1;
    while (reached < ub(times)) and arrives(times[reached + 1]) do
      begin
        reached := reached + 1;
        path[reached] := box
      end;
    rows_reached := reached;
    end_lenient(outer)
  end;

end.
