module minimum;

{ The global minimum in one variable of a function that is written in the arithmetic of the module
  derivatives, by branch and bound. The piece with the lowest bound is split first. A piece goes
  when its bound is above a value that the function takes, or when the function is monotone on it.

  `value` holds the minimum over the range, and `place` every point at which it is taken. The
  error code is 0 if `value` is as narrow as the tolerance, 1 if it is wider, and 2 if the
  function could not be bounded, and there is no result. }

use global derivatives;
use kernel, i_ari, overflow, unbounded, recurrences, variables, centred, pieces, spans;

const most_splits = 3000;

{ Encloses the least value of f on the range, and where it is taken. }
global procedure minimize (function f (x: taylor): taylor; range: interval; tolerance: real;
                           var
                             value, place: interval;
                             var errcode: integer);
  var
    waiting: queue;  { a piece's urgency is its lower bound, negated }
    lowest: piece;
    splits: integer;
    best: real;  { the function takes this value or a lower one }
    floor: real;
    hull: interval;
    outer: leniency;

  { Keeps x, on which the function is not below `floor`, unless it cannot hold the minimum. }
  procedure consider (x: interval; floor: real);
    var
      part: piece;
      values, slope: interval;
    begin
      part.span := x;
      part.cut := split_point(x);
      { With its neighbouring reals, so that the slope shows a corner at its end. }
      survey(f, intval(pred(x.inf), succ(x.sup)) ** range, part.cut, values, slope, part.value);
      if not (0 in slope) then
        begin
          if slope.inf > 0 then part.cut := x.inf else part.cut := x.sup;
          part.span := part.cut;
          if part.span in range then values := limitless
          else
            begin
              part.value := value_at(f, part.cut);
              narrow(values, part.value)
            end
        end;
      best := least(best, part.value.sup);
      part.urgency := -most(floor, values.inf);
      if (-part.urgency <= best) and (values.inf < limitless) then add(waiting, part)
    end;

  { Splitting gains little once the bound is nearly that of the value at one point. }
  function is_done (var part: piece): boolean;
    var floor: real;
    begin
      floor := -part.urgency;
      is_done := (splits = most_splits) or not has_room or not can_split(part.span);
      if (floor > -limitless) and (best < limitless) then
        if (best -> floor <= tolerance)
          or is_bounded(part.value) and (part.value.inf - floor <= diam(part.value) / 16) then
          is_done := true
    end;

  begin
    waiting := nil;
    splits := 0;
    best := limitless;
    begin_lenient(outer);
    consider(range, -limitless);
    while (waiting <> nil) and not is_done(waiting^.item) do
      begin
        take(waiting, lowest);
        consider(intval(lowest.span.inf, lowest.cut), -lowest.urgency);
        consider(intval(lowest.cut, lowest.span.sup), -lowest.urgency);
        splits := splits + 1
      end;
    floor := -limitless;
    if waiting <> nil then
      begin
        floor := least(best, -waiting^.item.urgency);
        hull := waiting^.item.span
      end;
    while waiting <> nil do
      begin
        take(waiting, lowest);
        if -lowest.urgency <= best then hull := hull +* lowest.span
      end;
    errcode := 2;
    if is_bounded(intval(floor, best)) then
      begin
        value := intval(floor, best);
        place := hull;
        errcode := ord(diam(value) > tolerance)
      end;
    end_lenient(outer)
  end;

{ The same, but the first `count` components of `places` hold those points, in rising order and
  apart. The code 0 also proves that each holds at most one, as f is strictly convex on it. The code
  is 3 if there were more places than components, so that the nearest were joined. }
global procedure minimize (function f (x: taylor): taylor; range: interval; tolerance: real;
                           var value: interval; var places: ivector; var count, errcode: integer);
  var
    waiting: queue;  { the widest piece comes first }
    row: ivector[1..ub(places) - lb(places) + 2];
    least_value, hull: interval;
    kept, code, k: integer;
    is_crowded: boolean;
    outer: leniency;

  procedure consider (x: interval);
    var
      part: piece;
      values, slope: interval;
    begin
      part.span := x;
      part.cut := split_point(x);
      survey(f, intval(pred(x.inf), succ(x.sup)) ** range, part.cut, values, slope, part.value);
      if not (0 in slope) then
        begin
          if slope.inf > 0 then part.span := x.inf else part.span := x.sup;
          if (slope.inf > 0) and (x.inf = range.inf) or (slope.sup < 0) and (x.sup = range.sup) then
            values := value_at(f, part.span.inf)
          else values := limitless
        end;
      part.urgency := diam(part.span);
      if values.inf <= least_value.sup then add(waiting, part)
    end;

  procedure separate;
    var
      widest: piece;
      splits: integer;
    begin
      splits := 0;
      consider(hull);
      while waiting <> nil do
        begin
          take(waiting, widest);
          if (splits < most_splits) and has_room and can_split(widest.span) then
            begin
              consider(intval(widest.span.inf, widest.cut));
              consider(intval(widest.cut, widest.span.sup));
              splits := splits + 1
            end
          else add_span(widest.span, row, kept, is_crowded)
        end
    end;

  function has_one_at_most (x: interval): boolean;
    var a: series;
    begin
      expand(f, x, 1, 2, a);
      has_one_at_most := (x.inf = x.sup) or (a.known = 2) and (a.c[2].inf > 0)
    end;

  begin
    waiting := nil;
    kept := 0;
    is_crowded := false;
    minimize(f, range, tolerance, least_value, hull, code);
    if code < 2 then
      begin
        begin_lenient(outer);
        separate;
        for k := 1 to kept do
          if not has_one_at_most(row[k]) then code := 1;
        end_lenient(outer);
        if is_crowded and (kept = ub(row) - 1) then code := 3;
        value := least_value
      end;
    for k := 1 to kept do places[lb(places) + k - 1] := row[k];
    count := kept;
    errcode := code
  end;

end.
