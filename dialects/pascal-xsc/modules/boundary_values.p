module boundary_values;

{ Verified two-point boundary value problems y' = f(t, y), g(y(a), y(b)) = 0, by multiple shooting.

  The unknowns z are the values of y at a row of times. F(z) = 0 says that the solution from each
  arrives at the next, and that g is zero. inner/flows.p encloses F and its Jacobian. Newton's
  method is followed by Krawczyk's test: if -R F(z) + (I - R F'(z + Y)) Y lies in the interior of Y,
  which holds 0, then the problem has exactly one solution whose values lie in z + Y.

  The error code is 0 with that proof, 1 without, and 2 if the Jacobian is perhaps singular. }

use global terms;
use kernel, i_ari, mv_ari, mvi_ari, lss, overflow, flows;

const
  fewest_stretches = 8;
  most_unknowns = 160;  { beyond them, no more times are put between those of the caller }
  most_newton_steps = 40;

{ The times run from a to b. `guess` and `path` have a row for y at each. }
global procedure bvp (procedure f (t: term; var y, dy: term_vector);
                      procedure g (var ya, yb, residual: term_vector);
                      times: ivector; guess: rmatrix; var path: imatrix; var errcode: integer);
  var
    n, given, parts, outcome: integer;
    e: equation;
    at_a, residuals: links[1..ub(guess, 2) - lb(guess, 2) + 1];
    at_b: links[1..ub(at_a)];
    by_a, by_b: links[1..sqr(ub(at_a))];  { the Jacobians of g, by rows }
    state, speed: links[1..ub(at_a) * (ub(at_a) + 1)];
    conditions: plan;
    outer: leniency;

  procedure differentiate_conditions (var variables, by: links);
    var i, j: integer;
    begin
      for j := 1 to n do
        begin
          begin_direction(e.nodes);
          move(e.nodes, variables[j], e.nodes^.one);
          for i := 1 to n do by[(i - 1) * n + j] := derived(e.nodes, residuals[i])
        end
    end;

  procedure record_conditions;
    var
      i: integer;
      ya, yb, residual: term_vector[1..n];
      around: recording;
    begin
      begin_recording(e.nodes, around);
      make_variables(at_a, ya);
      make_variables(at_b, yb);
      g(ya, yb, residual);
      for i := 1 to n do residuals[i] := node_of(residual[i]);
      end_recording(around);
      differentiate_conditions(at_a, by_a);
      differentiate_conditions(at_b, by_b);
      begin_plan(e.nodes, conditions);
      for i := 1 to n do include_node(e.nodes, conditions, residuals[i]);
      for i := 1 to n * n do
        begin
          include_node(e.nodes, conditions, by_a[i]);
          include_node(e.nodes, conditions, by_b[i])
        end
    end;

  { Cuts each of the caller's stretches into `parts`, and gives an error code. }
  function shoot (stretches: integer): integer;
    var
      moments: ivector[0..stretches];
      z: rvector[1..n * (stretches + 1)];
      value, first: ivector[1..ub(z)];  { F, and Newton's correction to z }
      R: rmatrix[1..ub(z), 1..ub(z)];
      jacobian: imatrix[1..ub(z), 1..ub(z)];
      code: integer;

    procedure interpolate_guess;
      var
        k, i, row, next: integer;
        share: real;
      begin
        for k := 0 to stretches do
          begin
            row := k div parts;
            next := row + ord(k < stretches);
            share := (k mod parts) / parts;
            moments[k] := times[lb(times) + row];
            if share > 0 then
              moments[k] := (1 - share) * mid(moments[k]) + share * mid(times[lb(times) + next]);
            for i := 1 to n do
              z[k * n + i] := (1 - share) * guess[lb(guess) + row, lb(guess, 2) + i - 1]
                + share * guess[lb(guess) + next, lb(guess, 2) + i - 1]
          end
      end;

    function has_stretch (var at: ivector; k: integer): boolean;
      var
        i, j: integer;
        ends: ivector[1..2];
        rows: imatrix[1..2, 1..n];
        sensitivity: imatrix[1..n, 1..n];
      begin
        ends[1] := moments[k];
        ends[2] := moments[k + 1];
        for i := 1 to n do rows[1,i] := at[k * n + i];
        has_stretch := rows_reached(e, state, speed, ends, rows, true, sensitivity) = 2;
        for i := 1 to n do
          begin
            value[k * n + i] := rows[2,i] - at[(k + 1) * n + i];
            for j := 1 to n do jacobian[k * n + i, k * n + j] := sensitivity[i,j];
            jacobian[k * n + i, (k + 1) * n + i] := -1
          end
      end;

    function has_conditions (var at: ivector): boolean;
      var i, j, last: integer;
      begin
        last := stretches * n;
        for i := 1 to n do
          begin
            at_a[i]^.c[0] := at[i];
            at_b[i]^.c[0] := at[last + i]
          end;
        has_conditions := has_values(conditions);
        for i := 1 to n do
          begin
            value[last + i] := residuals[i]^.c[0];
            for j := 1 to n do
              begin
                jacobian[last + i, j] := by_a[(i - 1) * n + j]^.c[0];
                jacobian[last + i, last + j] := by_b[(i - 1) * n + j]^.c[0]
              end
          end
      end;

    { Sets `value` and `jacobian`. }
    function is_smooth (var at: ivector): boolean;
      var k: integer;
      begin
        k := 0;
        while (k < stretches) and has_stretch(at, k) do k := k + 1;
        is_smooth := (k = stretches) and has_conditions(at) and not has_overflowed
      end;

    { Moves z by as much of the correction as makes the next one smaller. }
    function has_advanced: boolean;
      var
        halvings: integer;
        change: rvector[1..ub(z)];
        is_better: boolean;
      begin
        change := mid(first);
        halvings := 0;
        repeat
          is_better := is_smooth(intval(z + change))
            and (largest(R * mid(value)) < largest(first));
          if is_better then z := z + change else change := change / 2;
          halvings := halvings + 1
        until is_better or (halvings = 6);
        has_advanced := is_better
      end;

    { It leaves R and `first` as they are at the last z, and gives an error code. }
    function newton: integer;
      var
        step, code: integer;
        is_done: boolean;
      begin
        step := 0;
        code := ord(not is_smooth(intval(z)));
        is_done := false;
        while (code = 0) and not is_done do
          if approximate_inverse(mid(jacobian), R) <> 0 then code := 2
          else
            begin
              first := -R * value;
              step := step + 1;
              is_done := (largest(mid(first)) <= 1e-15 * largest(z) + largest(diam(first)))
                or (step = most_newton_steps) or not has_advanced
            end;
        newton := code
      end;

    function is_proved: boolean;
      var
        step, k, i: integer;
        smooth, inside: boolean;
        margin: interval;
        y, box: ivector[1..ub(z)];
      begin
        y := first;
        step := 0;
        repeat
          box := blow(y +* vnull(ub(z)), 0.1);
          margin := intval(-1, 1) * (1e-3 * largest(y) + 1e-300);
          for i := 1 to ub(z) do box[i] := box[i] + margin;
          smooth := is_smooth(z + box);
          if smooth then y := first + ##(id(R) - R * jacobian) * box;
          inside := smooth and (y in box);
          step := step + 1
        until inside or not smooth or (step = 5);
        y := z + y;
        inside := inside and not has_overflowed;
        if inside then
          for k := 0 to given do
            for i := 1 to n do path[lb(path) + k, lb(path, 2) + i - 1] := y[k * parts * n + i];
        is_proved := inside
      end;

    begin
      interpolate_guess;
      code := newton;
      if code = 0 then code := ord(not is_proved);
      shoot := code
    end;

  begin
    agree(lb(times), ub(times), lb(guess), ub(guess));
    agree(lb(times), ub(times), lb(path), ub(path));
    agree(lb(guess, 2), ub(guess, 2), lb(path, 2), ub(path, 2));
    n := ub(at_a);
    given := ub(times) - lb(times);
    outcome := 1;
    if given > 0 then
      begin
        record_equation(f, n, e, state, speed);
        record_conditions;
        parts := (fewest_stretches + given - 1) div given;
        repeat
          begin_lenient(outer);
          outcome := shoot(given * parts);
          end_lenient(outer);
          parts := 3 * parts
        until (outcome = 0) or (n * (given * parts + 1) > most_unknowns);
        dispose_plan(conditions);
        dispose_equation(e)
      end;
    errcode := outcome
  end;

end.
