module one_variable;

{ All zeros of a function in a range.

  A piece has none if the function's enclosure on it is without 0. If that of the derivative is,
  the signs at the piece's ends tell whether it has one zero or none. Any other piece is split, at
  a point where the sign is sure, so that no zero belongs to two pieces.

  The work has a limit. A piece loses urgency only when its sibling stays undecided too. Around a
  multiple zero that happens at every split, so such a place waits until the rest is done. A piece
  with a change of sign loses none, and each zero that is found allows more work. }

use kernel, i_ari, taylor_type, overflow, unbounded, centred, pieces, spans;

const
  first_allowance = 2000;  { of splits }
  allowance_per_zero = 8;
  most_newton_steps = 100;

{ The sign of all of x, or 0 if x holds 0. }
function sure_sign (x: interval): integer;
  begin
    sure_sign := ord(x.inf > 0) - ord(x.sup < 0)
  end;

{ Narrows x to the one zero in it, by the interval Newton method. The slope is without 0. }
procedure close_in (function f (x: taylor): taylor; var x: interval; slope: interval);
  var
    steps: integer;
    centre: real;
    before, values, present_slope, at_centre: interval;
  begin
    steps := 0;
    { No step would land exactly on 0. }
    if 0 in x then
      if value_at(f, 0) = 0 then x := 0;
    repeat
      before := x;
      centre := split_point(x);
      survey(f, x, centre, values, present_slope, at_centre);
      narrow(slope, present_slope);
      narrow(x, plus(intval(centre), over(-at_centre, slope)));
      steps := steps + 1
    until (x = before) or (steps = most_newton_steps)
  end;

{ The first `count` components of `found` each hold exactly one zero, which lies in the range. They
  are in rising order. The error code is 0 if there is no other zero in the range, 1 if that could
  not be shown, as at a multiple zero, and 2 if `found` is too short and has only the lowest.

  `find_zeros` also hands `leave` intervals that hold all other zeros. In `zeros` the letters A and
  B make comments of those parts, so that a program does not pay for them. }
{each G N A B: global zeros (* *) | ~ find_zeros ~ ~}
$G procedure $N (function f (x: taylor): taylor; range: interval; var found: ivector;
                 var count, errcode: integer $A; procedure leave (x: interval) $B);
  var
    { The parameters are set only at the end, as f may hand the same variables to a solver. }
    proved: ivector[1..ub(found) - lb(found) + 1];
    kept, allowance, k: integer;
    is_complete, is_too_short: boolean;
    waiting: queue;
    outer: leniency;

  procedure keep (zero: interval);
    var place: integer;
    begin
      place := kept + 1;
      if kept = ub(proved) then
        begin
          is_too_short := true;
          $A if proved[kept].inf > zero.inf then leave(proved[kept]) else leave(zero); $B
          if allowance > first_allowance then allowance := first_allowance
        end
      else
        begin
          kept := kept + 1;
          allowance := allowance + allowance_per_zero
        end;
      while (place > 1) and (proved[place - 1].inf > zero.inf) do
        begin
          if place <= kept then proved[place] := proved[place - 1];
          place := place - 1
        end;
      if place <= kept then proved[place] := zero
    end;

  { At an end of the range a bound may be 0: the zero is then at the end or inside it. }
  procedure decide_monotone (x, slope: interval);
    var low, high: interval;  { the values at the ends, as if the function rose }
    begin
      low := value_at(f, x.inf);
      high := value_at(f, x.sup);
      if slope.sup < 0 then
        begin
          low := -low;
          high := -high
        end;
      if (low.inf <= 0) and (high.sup >= 0) then
        if ((low.sup < 0) or (low.sup = 0) and (x.inf = range.inf))
          and ((high.inf > 0) or (high.inf = 0) and (x.sup = range.sup)) then
          begin
            if low.inf = 0 then x := x.inf
            else if high.sup = 0 then x := x.sup
            else close_in(f, x, slope);
            keep(x)
          end
        else
          begin
            $A leave(x); $B
            is_complete := false
          end
    end;

  { Moves the cut off a place where the function may be 0, and gives the value at the new one. }
  procedure move_cut (var part: piece; towards: real; var at_cut: interval);
    const share = 0.1171875;
    var other: real;
    begin
      other := #*(part.cut - share * part.cut + share * towards);
      if (0 in at_cut) and (intval(other) in part.span) then
        begin
          part.cut := other;
          at_cut := value_at(f, other)
        end
    end;

  { Whether the piece is undecided, and worth splitting. }
  function stays (from, upto: real; var part: piece): boolean;
    var
      slope, at_cut: interval;
      is_lost_in_rounding: boolean;
    begin
      stays := false;
      part.span := intval(from, upto);
      part.cut := split_point(part.span);
      survey(f, part.span, part.cut, part.value, slope, at_cut);
      if 0 in part.value then
        if not (0 in slope) then decide_monotone(part.span, slope)
        else
          begin
            move_cut(part, upto, at_cut);
            move_cut(part, from, at_cut);
            part.cut_sign := sure_sign(at_cut);
            is_lost_in_rounding := (0 in at_cut) and is_bounded(part.value)
              and (diam(part.value) / 4 <= diam(at_cut));
            if can_split(part.span) and not is_lost_in_rounding then stays := true
            else
              begin
                $A leave(part.span); $B
                is_complete := false
              end
          end
    end;

  procedure enqueue (var part: piece; has_sibling: boolean);
    begin
      if has_sibling and (part.inf_sign * part.sup_sign >= 0) then
        part.urgency := part.urgency - 1;
      add(waiting, part)
    end;

  procedure split (var whole: piece);
    var
      left, right: piece;
      left_stays, right_stays: boolean;
    begin
      left := whole;
      left.sup_sign := whole.cut_sign;
      left_stays := stays(whole.span.inf, whole.cut, left);
      right := whole;
      right.inf_sign := whole.cut_sign;
      right_stays := stays(whole.cut, whole.span.sup, right);
      if right_stays then enqueue(right, left_stays);
      if left_stays then enqueue(left, right_stays);
      allowance := allowance - 1
    end;

  procedure search;
    var part: piece;
    begin
      part.urgency := 0;
      part.inf_sign := sure_sign(value_at(f, range.inf));
      part.sup_sign := sure_sign(value_at(f, range.sup));
      if stays(range.inf, range.sup, part) then add(waiting, part);
      while waiting <> nil do
        begin
          take(waiting, part);
          if (allowance <= 0) or not has_room then
            begin
              $A leave(part.span); $B
              is_complete := false
            end
          else if not is_too_short then split(part)
          else if (kept > 0) and (part.span.inf < proved[kept].inf) then split(part)
          $A else leave(part.span) $B
        end
    end;

  begin
    kept := 0;
    allowance := first_allowance;
    is_complete := true;
    is_too_short := false;
    waiting := nil;
    begin_lenient(outer);
    search;
    end_lenient(outer);
    for k := 1 to kept do found[lb(found) + k - 1] := proved[k];
    count := kept;
    if is_too_short then errcode := 2 else errcode := ord(not is_complete)
  end;
{end}

{ As above, and the first `left` components of `undecided` hold all other zeros. They are in rising
  order and apart. If there is no room for all, the nearest are joined. }
global procedure zeros (function f (x: taylor): taylor; range: interval; var found: ivector;
                        var count: integer; var undecided: ivector; var left, errcode: integer);
  var
    row: ivector[1..ub(undecided) - lb(undecided) + 2];
    kept, k: integer;
    is_crowded: boolean;

  procedure note (x: interval);
    begin
      add_span(x, row, kept, is_crowded)
    end;

  begin
    kept := 0;
    find_zeros(f, range, found, count, errcode, note);
    for k := 1 to kept do undecided[lb(undecided) + k - 1] := row[k];
    left := kept
  end;

end.
