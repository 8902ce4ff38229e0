module integral_equations;

{ Verified Fredholm equations of the second kind, u(x) = g(x) + the integral of k(x, t) u(t) over t
  from a to b, for smooth k and g, by Nystroem's method.

  Let U be the largest size of a continuous solution. The equation bounds the Taylor coefficients of
  u by those of g and k and by U. So Gauss's rule on equal panels misses the integral by at most
  e = alpha + beta U, for every x. With the rule in its place, the values at the rule's points solve
  a linear system I - A, but for e. If N bounds the norm of its inverse, and K that of the rule as
  an operator, then U <= (1 + KN) (|g| + e). If (1 + KN) beta < 1, that bounds U, and makes it 0 for
  g = 0. By Fredholm's alternative there is then exactly one solution.

  The error code is 0 with that proof, 1 if k or g is not smooth or varies too fast, and 2 if the
  equation is perhaps singular. }

use global terms;
use kernel, i_ari, mv_ari, mvi_ari, lss, overflow, recordings, gauss_rule;

const most_panels = 27;

{ The largest sum of the sizes in a row, rounded up. }
function norm (var A: imatrix): real;
  var
    i, j: integer;
    row, largest: real;
  begin
    largest := 0;
    for i := 1 to ub(A) do
      begin
        row := 0;
        for j := 1 to ub(A) do row := row +> magnitude(A[i,j]);
        largest := most(largest, row)
      end;
    norm := largest
  end;

{ Encloses the solution at the places, which lie from a to b. With one outside, the code is 1. }
global procedure fredholm (function k (x, t: term): term; function g (x: term): term;
                           a, b: interval; places: ivector; var values: ivector;
                           var errcode: integer);
  type sizes = array [0..top_order] of real;
  var
    nodes: graph;
    x, t, k_node, g_node: link;
    k_plan, g_plan: plan;
    panels, outcome: integer;
    half: interval;  { of a panel }
    alpha, beta, k_norm, g_norm: real;
    outer: leniency;

  procedure make_plan (var p: plan; w: link);
    begin
      begin_plan(nodes, p);
      include_node(nodes, p, w);
      include_slopes(nodes, p)
    end;

  procedure record_formulae;
    var around: recording;
    begin
      nodes := new_graph;
      x := variable_node(nodes);
      t := variable_node(nodes);
      begin_recording(nodes, around);
      k_node := node_of(k(term_of(x), term_of(t)));
      g_node := node_of(g(term_of(x)));
      end_recording(around);
      make_plan(k_plan, k_node);
      make_plan(g_plan, g_node)
    end;

  { The point that lies so many half panels from a. }
  function point_at (halves: interval): interval;
    begin
      point_at := a + halves * half
    end;

  function panel (i: integer): interval;
    begin
      panel := point_at(intval(2 * i - 2, 2 * i)) ** (a +* b)
    end;

  { Bounds the coefficients of w on the panels i of x and j of t, as one variable moves. }
  function has_sizes (var p: plan; w, moving: link; i, j: integer; var bounds: sizes): boolean;
    var
      m: integer;
      so_far: boolean;
    begin
      x^.c[0] := panel(i);
      t^.c[0] := panel(j);
      x^.c[1] := 0;
      t^.c[1] := 0;
      moving^.c[1] := half;
      so_far := true;
      for m := 0 to top_order do
        begin
          so_far := so_far and has_coefficients(p, m);
          bounds[m] := magnitude(w^.c[m])
        end;
      has_sizes := so_far
    end;

  { Sets alpha, beta and the norms. On panel i, coefficient m of u is at most
    fixed[i,m] + scaled[i,m] U. }
  function has_bounds: boolean;
    var
      i, j, m: integer;
      fixed, scaled: rmatrix[1..panels, 0..top_order];
      bounds: sizes;
      length, own_alpha, own_beta: real;
      so_far: boolean;
    begin
      length := 2 *> magnitude(half);
      so_far := not has_overflowed;
      k_norm := 0;
      g_norm := 0;
      for i := 1 to panels do
        begin
          so_far := so_far and has_sizes(g_plan, g_node, x, i, i, bounds);
          for m := 0 to top_order do fixed[i,m] := bounds[m];
          for j := 1 to panels do
            begin
              so_far := so_far and has_sizes(k_plan, k_node, x, i, j, bounds);
              for m := 0 to top_order do scaled[i,m] := scaled[i,m] +> length *> bounds[m]
            end;
          g_norm := most(g_norm, fixed[i,0]);
          k_norm := most(k_norm, scaled[i,0]);
          fixed[i,0] := 0;
          scaled[i,0] := 1
        end;
      alpha := 0;
      beta := 0;
      for i := 1 to panels do
        begin
          own_alpha := 0;
          own_beta := 0;
          for j := 1 to panels do
            begin
              so_far := so_far and has_sizes(k_plan, k_node, t, i, j, bounds);
              own_alpha := #>(own_alpha
                + for m := 0 to top_order sum (bounds[m] * fixed[j, top_order - m]));
              own_beta := #>(own_beta
                + for m := 0 to top_order sum (bounds[m] * scaled[j, top_order - m]))
            end;
          alpha := most(alpha, gauss_error *> magnitude(half) *> own_alpha);
          beta := most(beta, gauss_error *> magnitude(half) *> own_beta)
        end;
      has_bounds := so_far and not has_overflowed
    end;

  { Gives an error code. }
  function solve (n: integer): integer;
    var
      points, weights, row, right, u: ivector[1..n];
      system: imatrix[1..n, 1..n];
      R: rmatrix[1..n, 1..n];
      inverse_norm, missed: real;
      is_sound: boolean;

    procedure spread_rule;
      var
        i, j: integer;
        own_points, own_weights: ivector[1..gauss_points];
      begin
        get_gauss_rule(own_points, own_weights);
        for i := 0 to panels - 1 do
          for j := 1 to gauss_points do
            begin
              points[i * gauss_points + j] := point_at(2 * i + 1 + own_points[j]);
              weights[i * gauss_points + j] := half * own_weights[j]
            end
      end;

    { Sets `row` to the weighted kernel at a place, and gives g there. }
    function sample (place: interval): interval;
      var j: integer;
      begin
        x^.c[0] := place;
        for j := 1 to n do
          begin
            t^.c[0] := points[j];
            is_sound := is_sound and has_values(k_plan);
            row[j] := weights[j] * k_node^.c[0]
          end;
        is_sound := is_sound and has_values(g_plan);
        sample := g_node^.c[0]
      end;

    procedure make_system;
      var i: integer;
      begin
        for i := 1 to n do
          begin
            right[i] := sample(points[i]);
            system[i] := -row;
            system[i,i] := 1 - row[i]
          end
      end;

    { Sets `inverse_norm`, and `missed` to a bound of e. }
    function is_regular: boolean;
      var defect, gain, size: real;
      begin
        is_regular := false;
        defect := 1;
        if approximate_inverse(mid(system), R) = 0 then defect := norm(##(id(n) - R * system));
        if defect < 1 then
          begin
            inverse_norm := norm(intval(R)) /> (1 -< defect);
            gain := 1 +> k_norm *> inverse_norm;
            if gain *> beta < 1 then
              begin
                size := gain *> (g_norm +> alpha) /> (1 -< gain *> beta);
                missed := alpha +> beta *> size;
                is_regular := true
              end
          end
      end;

    procedure enclose_at_points;
      var
        i: integer;
        near: rvector[1..n];
        error: real;
      begin
        near := R * mid(right);
        near := near + R * mid(##(right - system * near));
        error := inverse_norm *> (largest(##(right - system * near)) +> missed);
        for i := 1 to n do u[i] := near[i] + intval(-error, error)
      end;

    procedure enclose_at_places;
      var
        i: integer;
        free: interval;
      begin
        for i := lb(places) to ub(places) do
          begin
            free := sample(places[i]) + intval(-missed, missed);
            places[i] := ##(free + row * u)
          end
      end;

    begin
      is_sound := true;
      spread_rule;
      make_system;
      if not is_sound then solve := 1
      else if not is_regular then solve := 1 + ord(beta < 1e-8)
      else
        begin
          enclose_at_points;
          enclose_at_places;
          solve := ord(not is_sound or has_overflowed)
        end
    end;

  function are_places_inside: boolean;
    var i: integer;
    begin
      are_places_inside := true;
      for i := lb(places) to ub(places) do
        if not (places[i] <= a +* b) then are_places_inside := false
    end;

  { Tries the present number of panels, and tells whether more would be of no use. }
  function is_last_try: boolean;
    var is_last: boolean;
    begin
      begin_lenient(outer);
      is_last := panels >= most_panels;
      half := (b - a) / (2 * panels);
      if not has_overflowed and has_bounds then
        begin
          if (beta <= 1e-15) and (alpha <= 1e-15 * g_norm) then is_last := true;
          if is_last and (beta < 1) then outcome := solve(panels * gauss_points)
        end;
      end_lenient(outer);
      is_last_try := is_last
    end;

  begin
    agree(lb(places), ub(places), lb(values), ub(values));
    outcome := 1;
    record_formulae;
    panels := 1;
    if are_places_inside then
      while not is_last_try do panels := (3 * panels + 1) div 2;
    dispose_plan(k_plan);
    dispose_plan(g_plan);
    dispose_graph(nodes);
    if outcome = 0 then values := places;
    errcode := outcome
  end;

{ The same between reals. }
global procedure fredholm (function k (x, t: term): term; function g (x: term): term; a, b: real;
                           places: ivector; var values: ivector; var errcode: integer);
  begin
    fredholm(k, g, intval(a), intval(b), places, values, errcode)
  end;

end.
