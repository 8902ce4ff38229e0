module minimum;

{ The global minimum in one variable of a function that is written in the arithmetic of the module derivatives, by branch
  and bound (Hansen, "Global Optimization Using Interval Analysis").

  `value` holds the minimum over the range, and `place` every point at which it is taken. The error code is 0 if `value`
  is as narrow as the tolerance, 1 if it is wider, and 2 if the function could not be bounded, and there is no result. }

use global derivatives;
use kernel, i_ari;

global procedure minimize (function f (x: taylor): taylor; range: interval; tolerance: real;
                           var value, place: interval; var errcode: integer);
  const room = 1000; unbounded = -1e308;
  var count, k, lowest, rounds: integer; best: real; x: interval;
      boxes: ivector[1..room]; floors: rvector[1..room];

  { Keeps a box with a lower bound of the function on it, unless it cannot hold the minimum. }
  procedure consider (x: interval);
    var u: taylor; slope, middle: interval; floor: real; is_smooth: boolean;
    begin
      u := f(variable(x, 1)); slope := u[1]; is_smooth := not undefined;
      if is_smooth and (slope.inf > 0) then x := x.inf;
      if is_smooth and (slope.sup < 0) then x := x.sup;
      { Where it is monotone, only an end of the range can be the place. }
      if not is_smooth or (0 in slope) or (x = range.inf) or (x = range.sup) then
        begin
          u := f(variable(x, 0));
          if undefined then floor := unbounded else floor := u[0].inf;
          u := f(variable(intval(mid(x)), 0)); middle := u[0];
          if not undefined then best := least(best, middle.sup);
          if is_smooth and not undefined then floor := most(floor, inf(middle + slope * (x - mid(x))));
          if floor <= best then begin count := count + 1; boxes[count] := x; floors[count] := floor end
        end
    end;

  procedure drop (k: integer);
    begin boxes[k] := boxes[count]; floors[k] := floors[count]; count := count - 1 end;

  begin
    count := 0; rounds := 0; best := 1e308;
    consider(range);
    repeat
      for k := count downto 1 do if floors[k] > best then drop(k);
      lowest := 1;
      for k := 2 to count do if floors[k] <= floors[lowest] then lowest := k;
      x := boxes[lowest]; rounds := rounds + 1;
      if (best / 2 -> floors[lowest] / 2 <= tolerance / 2) or (count = room) or (succ(x.inf) >= x.sup) then rounds := 3000;
      if rounds < 3000 then
        begin drop(lowest); consider(intval(x.inf, mid(x))); consider(intval(mid(x), x.sup)) end
    until rounds = 3000;
    errcode := 2;
    if (floors[lowest] > unbounded) and (best < 1e308) then
      begin
        value := intval(floors[lowest], best); place := x;
        for k := 1 to count do place := place +* boxes[k];
        errcode := ord(diam(value) > tolerance)
      end
  end;

end.
