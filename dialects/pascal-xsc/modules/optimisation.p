module optimisation;

{ Gradients, Hessians, and the global minimum on a box, by branch and bound.

  A part of the box holds no global minimiser if the function on it is above a value that it takes
  elsewhere, or falls towards a neighbouring part, or fails a test of inner/curvature.p. The part
  with the lowest bound is split first. What is left at the end holds every global minimiser. The
  parts that touch are joined, and one on which the function is strictly convex holds at most one.

  The error code is 0 if the value is as narrow as the tolerance and each place holds at most one
  minimiser, 1 if that is not shown, 2 if the function could not be bounded and there is no result,
  and 3 if there were more places than rows, so that some were joined. }

use global terms;
use kernel, i_ari, mv_ari, mvi_ari, overflow, unbounded, pieces, objectives, boxes, curvature;

const
  most_work = 12000000;
  spare_rows = 50;  { for parts that a later one may join to each other }

{ Encloses f, its gradient and its Hessian over the box x. The error code is 0, or 1 if f may be
  undefined there, not smooth or too large. }
global procedure differentiate (function f (var x: term_vector): term; x: ivector;
                                var value: interval; var gradient: ivector; var hessian: imatrix;
                                var errcode: integer);
  var
    o: objective;
    box, first: ivector[1..ub(x) - lb(x) + 1];
    second: imatrix[1..ub(box), 1..ub(box)];
    variables, slopes: links[1..ub(box)];
    bends: links[1..sqr(ub(box))];
    values: interval;
  begin
    box := x;
    record_objective(f, o, variables, slopes, bends);
    errcode := ord(not (has_value(o, variables, box, values) and has_gradient(o, slopes, first)
                        and has_hessian(o, bends, second)));
    dispose_objective(o);
    if errcode = 0 then
      begin
        value := values;
        gradient := first;
        hessian := second
      end
  end;

{ `value` holds the least value of f on the range. The first `count` rows of `places` are apart from
  each other, and hold every point at which it is taken. }
global procedure minimize (function f (var x: term_vector): term; range: ivector; tolerance: real;
                           var value: interval; var places: imatrix; var count, errcode: integer);
  type verdict = (dropped, narrowed, undecided, settled);
  var
    n: integer;
    o: objective;
    whole, gradient: ivector[1..ub(range) - lb(range) + 1];
    hessian: imatrix[1..ub(whole), 1..ub(whole)];
    variables, slopes: links[1..ub(whole)];
    bends: links[1..sqr(ub(whole))];
    waiting, finished: box_queue;
    best: real;  { the function takes this value or a lower one }
    is_smooth: boolean;  { the box that was examined last, so that `gradient` holds for it }
    outer: leniency;

  { Where the function is monotone, a minimiser can only lie on the edge of the range. }
  function by_slopes (var x: ivector): verdict;
    var
      i: integer;
      lowest: real;
      outcome: verdict;
    begin
      outcome := undecided;
      for i := 1 to n do
        if (outcome <> dropped) and not (0 in gradient[i]) then
          begin
            if gradient[i].inf > 0 then lowest := whole[i].inf else lowest := whole[i].sup;
            if not (lowest in x[i]) then outcome := dropped
            else if x[i] <> lowest then
              begin
                x[i] := lowest;
                outcome := narrowed
              end
          end;
      by_slopes := outcome
    end;

  function has_shrunk (var x, before: ivector): boolean;
    var i: integer;
    begin
      has_shrunk := false;
      for i := 1 to n do
        if diam(x[i]) < 0.5 * diam(before[i]) then has_shrunk := true
    end;

  { A wide tolerance alone must not stop the search before the minimisers are apart. }
  function is_small (var x: ivector): boolean;
    var i: integer;
    begin
      is_small := true;
      for i := 1 to n do
        if diam(x[i]) > 1e-6 * diam(whole[i]) then is_small := false
    end;

  { Raises the lower bound of f on x, lowers `best`, and narrows x. }
  function by_centre (var x: ivector; values: interval; var floor: real): verdict;
    var
      centre: rvector[1..n];
      slope, before: ivector[1..n];
      at_centre, centred: interval;
      has_bends: boolean;
      around: leniency;
    begin
      by_centre := undecided;
      has_bends := is_smooth and has_hessian(o, bends, hessian);
      centre := mid(x);
      if has_value(o, variables, intval(centre), at_centre) then
        begin
          best := least(best, at_centre.sup);
          begin_lenient(around);
          if is_smooth then centred := at_centre + gradient * (x - centre);
          if is_smooth and not has_overflowed then values := values ** centred;
          end_lenient(around);
          floor := most(floor, values.inf);
          if (diam(values) <= 2 * diam(at_centre))
            or (diam(values) <= tolerance / 1024) and is_small(x) then by_centre := settled;
          before := x;
          if floor > best then by_centre := dropped
          else if has_bends and has_gradient(o, slopes, slope) then
            if not survives_newton(x, whole, centre, slope, hessian) then by_centre := dropped
            else if has_shrunk(x, before) then by_centre := narrowed
        end
    end;

  function examined (var x: ivector; var floor: real): verdict;
    var
      values: interval;
      outcome: verdict;
    begin
      outcome := undecided;
      is_smooth := false;
      if has_value(o, variables, x, values) then
        begin
          floor := most(floor, values.inf);
          if floor > best then outcome := dropped
          else is_smooth := has_gradient(o, slopes, gradient);
          if is_smooth then outcome := by_slopes(x);
          if outcome = undecided then outcome := by_centre(x, values, floor)
        end;
      examined := outcome
    end;

  { The side along which f may change most, or 0 if none can be split. }
  function side_to_split (var x: ivector): integer;
    var
      i: integer;
      change, largest: real;
    begin
      side_to_split := 0;
      largest := -1;
      for i := 1 to n do
        begin
          change := diam(x[i]);
          if is_smooth then change := change * magnitude(gradient[i]);
          if (change > largest) and can_split(x[i]) then
            begin
              largest := change;
              side_to_split := i
            end
        end
    end;

  { The cut is off the middle, where a minimiser often lies and would belong to both parts. }
  procedure split (var x: ivector; i: integer; floor: real);
    const share = 0.484375;
    var
      span: interval;
      cut: real;
    begin
      span := x[i];
      cut := split_point(span);
      if cut = mid(span) then cut := #*(span.inf - share * span.inf + share * span.sup);
      if not (intval(cut) in span) then cut := mid(span);
      x[i] := intval(span.inf, cut);
      add_box(waiting, x, floor);
      x[i] := intval(cut, span.sup);
      add_box(waiting, x, floor)
    end;

  { It ends early at a part that has no bound and cannot be split. }
  procedure search;
    var
      x: ivector[1..n];
      floor: real;
      outcome: verdict;
      i: integer;
    begin
      add_box(waiting, whole, -limitless);
      while (waiting <> nil) and (waiting^.floor <= best) and (o.work < most_work) and has_room
        and ((finished = nil) or (finished^.floor > -limitless)) do
        begin
          take_box(waiting, x, floor);
          repeat
            outcome := examined(x, floor)
          until outcome <> narrowed;
          i := 0;
          if outcome = undecided then i := side_to_split(x);
          if i > 0 then split(x, i, floor)
          else if outcome <> dropped then add_box(finished, x, floor)
        end
    end;

  function has_one_at_most (var x: ivector): boolean;
    var values: interval;
    begin
      has_one_at_most := (inf(x) = sup(x))
        or has_value(o, variables, x, values) and has_gradient(o, slopes, gradient)
          and has_hessian(o, bends, hessian) and is_convex(hessian, x)
    end;

  procedure report;
    var
      rows, found, kept, k, code: integer;
      hulls, joined: imatrix[1..ub(places) - lb(places) + 1 + spare_rows, 1..n];
      lowest: real;

    procedure gather (var queue: box_queue);
      var
        x: ivector[1..n];
        floor: real;
      begin
        while queue <> nil do
          begin
            take_box(queue, x, floor);
            lowest := least(lowest, floor);
            if floor <= best then
              if not has_gathered(x, hulls, found, ub(hulls)) then code := 1
          end
      end;

    begin
      rows := ub(places) - lb(places) + 1;
      found := 0;
      kept := 0;
      code := 0;
      lowest := best;
      gather(finished);
      gather(waiting);
      if is_bounded(intval(lowest, best)) then
        begin
          value := intval(lowest, best);
          if diam(value) > tolerance then code := 1;
          for k := 1 to found do
            if not has_gathered(hulls[k], joined, kept, rows) then code := 3
            else if (code = 0) and not has_one_at_most(hulls[k]) then code := 1;
          for k := 1 to kept do places[lb(places) + k - 1] := joined[k]
        end
      else code := 2;
      count := kept;
      errcode := code
    end;

  begin
    agree(lb(range), ub(range), lb(places, 2), ub(places, 2));
    n := ub(whole);
    whole := range;
    waiting := nil;
    finished := nil;
    best := limitless;
    record_objective(f, o, variables, slopes, bends);
    begin_lenient(outer);
    search;
    report;
    end_lenient(outer);
    dispose_objective(o)
  end;

{ The same in one variable. }
global procedure minimize (function f (x: term): term; range: interval; tolerance: real;
                           var value: interval; var places: ivector; var count, errcode: integer);
  var
    k: integer;
    box: ivector[1..1];
    rows: imatrix[lb(places)..ub(places), 1..1];

  function of_vector (var x: term_vector): term;
    begin
      of_vector := f(x[1])
    end;

  begin
    box[1] := range;
    minimize(of_vector, box, tolerance, value, rows, count, errcode);
    for k := lb(places) to lb(places) + count - 1 do places[k] := rows[k,1]
  end;

end.
