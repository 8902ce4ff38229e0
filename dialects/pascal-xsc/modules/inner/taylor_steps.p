module taylor_steps;

{ One step of y' = f(t, y), together with its variational equation V' = f_y V, V = I at the start.

  Let P be the Taylor polynomial of degree p - 1 of the solutions from a box, in the share s of the
  step, and R enclose coefficient p of the solutions through any point of a box E during the step.
  If P([0, 1]) + [0, 1] R lies in the interior of E, then each of the solutions exists over the
  whole step, stays in E, and ends in P(1) + R. It runs after begin_lenient. }

use global recordings;
use kernel, i_ari, mvi_ari, lss, overflow;

global type
  { With it go `state` and `speed`: the nodes of y and then of V by columns, and of their
    derivatives in time. }
  equation = global record
    nodes: graph;
    time: link;
    dimension: integer;
    plain, varied: plan;  { for y alone, and with V }
    work: integer  { the nodes of all steps that were tried }
  end;

global procedure record_equation (procedure f (t: term; var y, dy: term_vector); n: integer;
                                  var e: equation; var state, speed: links);
  var
    i, column: integer;
    y, dy: term_vector[1..n];
    outer: recording;
  begin
    e.nodes := new_graph;
    e.dimension := n;
    e.work := 0;
    e.time := variable_node(e.nodes);
    for i := 1 to ub(state) do state[i] := variable_node(e.nodes);
    begin_recording(e.nodes, outer);
    for i := 1 to n do y[i] := term_of(state[i]);
    f(term_of(e.time), y, dy);
    for i := 1 to n do speed[i] := node_of(dy[i]);
    end_recording(outer);
    for column := 1 to n do
      begin
        begin_direction(e.nodes);
        for i := 1 to n do move(e.nodes, state[i], state[column * n + i]);
        for i := 1 to n do speed[column * n + i] := derived(e.nodes, speed[i])
      end;
    begin_plan(e.nodes, e.plain);
    for i := 1 to n do include_node(e.nodes, e.plain, speed[i]);
    include_slopes(e.nodes, e.plain);
    begin_plan(e.nodes, e.varied);
    for i := 1 to ub(speed) do include_node(e.nodes, e.varied, speed[i]);
    include_slopes(e.nodes, e.varied)
  end;

global procedure dispose_equation (var e: equation);
  begin
    dispose_plan(e.plain);
    dispose_plan(e.varied);
    dispose_graph(e.nodes)
  end;

{ Tries the step from one time to another, for all solutions from `box`, which holds `centre`.
  `image` encloses the end of the one from the centre, and `jacobian` V for all. `excess` is the
  truncation error over the one that is wanted, or 0 if the step fails before that is known. }
global function has_step (var e: equation; var state, speed: links; from, upto: interval;
                          var centre: rvector; var box, image: ivector; var jacobian: imatrix;
                          var excess: real): boolean;
  const
    rounding = 2e-17;
    smallest = 1e-300;
    far_too_large = 1e6;
  var
    n, i, j: integer;
    h: interval;
    start, swept, ending, rest, trial: ivector[1..ub(state)];
    so_far: boolean;
    outer: leniency;

  function has_series (var p: plan; time: interval; var first: ivector): boolean;
    var
      i, k: integer;
      factor: interval;
      is_smooth: boolean;
    begin
      e.time^.c[0] := time;
      e.time^.c[1] := h;
      for i := 1 to ub(first) do state[i]^.c[0] := first[i];
      is_smooth := true;
      for k := 0 to top_order - 1 do
        if is_smooth then
          begin
            is_smooth := has_coefficients(p, k) and not has_overflowed;
            factor := h / (k + 1);
            for i := 1 to ub(first) do state[i]^.c[k + 1] := speed[i]^.c[k] * factor
          end;
      has_series := is_smooth and not has_overflowed
    end;

  function polynomial_at_end (var c: coefficients; last: interval): interval;
    var k: integer;
    begin
      polynomial_at_end := ##(last + for k := 0 to top_order - 1 sum (c[k]))
    end;

  function polynomial_on_step (var c: coefficients): interval;
    var
      k: integer;
      range: interval;
    begin
      range := 0;
      for k := top_order - 1 downto 0 do range := c[k] + (0 +* range);
      polynomial_on_step := range
    end;

  { Takes the last coefficients as the rest. An error counts little beside the present width. }
  procedure take_rest;
    var
      i: integer;
      size, wanted: real;
    begin
      size := 0;
      for i := 1 to n do size := most(size, magnitude(swept[i]));
      excess := smallest;
      for i := 1 to ub(state) do
        begin
          rest[i] := state[i]^.c[top_order];
          if i <= n then wanted := rounding * (magnitude(swept[i]) + 1e-6 * size)
          else wanted := 1e-13 * (magnitude(swept[i]) + 1);
          wanted := wanted + 1e-5 * diam(ending[i]) + smallest;
          excess := most(excess, magnitude(rest[i]) / wanted)
        end
    end;

  function is_enclosed: boolean;
    var
      i: integer;
      margin: real;
    begin
      is_enclosed := false;
      for i := 1 to ub(state) do
        begin
          margin := 1e-3 * diam(swept[i]) + 1e-9 * magnitude(swept[i]) + 4 * magnitude(rest[i]);
          if i > n then margin := margin + 1e-9 else margin := margin + 1e-18 * largest(box);
          trial[i] := swept[i] + intval(-1, 1) * (margin + smallest)
        end;
      if has_series(e.varied, from +* upto, trial) then
        begin
          take_rest;
          is_enclosed := true;
          for i := 1 to ub(state) do
            if not ((swept[i] + (0 +* rest[i])) in trial[i]) then is_enclosed := false
        end
      else excess := 0
    end;

  begin
    begin_lenient(outer);
    n := e.dimension;
    e.work := e.work + e.varied.size + ub(state);
    h := upto - from;
    excess := 0;
    for i := 1 to n do
      begin
        start[i] := box[i];
        start[i * n + i] := 1
      end;
    so_far := has_series(e.varied, from, start);
    if so_far then
      begin
        for i := 1 to ub(state) do
          begin
            swept[i] := polynomial_on_step(state[i]^.c);
            ending[i] := polynomial_at_end(state[i]^.c, intval(0))
          end;
        take_rest;
        so_far := (excess < far_too_large) and is_enclosed and (excess <= 4)
          and has_series(e.plain, from, intval(centre))
      end;
    if so_far then
      for i := 1 to n do
        begin
          image[i] := polynomial_at_end(state[i]^.c, rest[i]);
          for j := 1 to n do jacobian[i,j] := ending[j * n + i] + rest[j * n + i]
        end;
    has_step := so_far and not has_overflowed;
    end_lenient(outer)
  end;

end.
