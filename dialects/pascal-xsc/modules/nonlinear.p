module nonlinear;

{ Verified zeros of functions that are written in the arithmetic of the module derivatives. }

use global derivatives;
use kernel, i_ari, mv_ari, mvi_ari, lss;

{ All zeros in a range, by bisection and the interval Newton method. The first `count` components of `found` each hold
  exactly one zero, in rising order; one at an end of the range may lie just outside it. The error code is 0 if there is
  no other zero in the range, 1 if that could not be shown, as at a multiple zero, and 2 if `found` is too short. }
global procedure zeros (function f (x: taylor): taylor; range: interval; var found: ivector; var count, errcode: integer);
  var budget: integer;

  procedure keep (x: interval);
    begin
      { The function is monotone on each enclosure, so two that meet hold the same zero. }
      if (count = 0) or (found[lb(found) + count - 1] >< x) then
        if lb(found) + count > ub(found) then errcode := 2 else begin found[lb(found) + count] := x; count := count + 1 end
    end;

  { Newton's image of x, if the derivative has no zero there. An image inside x proves a zero. }
  function has_image (x: interval; var image: interval): boolean;
    var u: taylor; slope: interval;
    begin
      u := f(variable(x, 1)); slope := u[1];
      has_image := false;
      if not undefined and not (0 in slope) then
        begin
          u := f(variable(intval(mid(x)), 0));
          if not undefined and (magnitude(u[0]) / 1e290 < mignitude(slope)) then
            begin image := mid(x) - u[0] / slope; has_image := true end
        end
    end;

  procedure search (x: interval; depth: integer);
    label 9;
    var u: taylor; image, before, wider: interval; proved: boolean; step: integer;
    begin
      budget := budget - 1;
      u := f(variable(x, 0));
      if not undefined and not (0 in u[0]) then goto 9;
      proved := false; step := 0;
      while (step < 80) and has_image(x, image) do
        begin
          if image >< x then goto 9;
          proved := proved or (image <= x);
          before := x; x := x ** image; step := step + 1;
          if x = before then step := 80
        end;
      wider := x;
      if step > 0 then
        for step := 1 to 4 do
          if not proved then
            begin
              wider := blow(wider, 1);
              if has_image(wider, image) then if image <= wider then begin proved := true; x := image end
            end;
      if proved then keep(x)
      else if (budget <= 0) or (depth = 60) or (succ(x.inf) >= x.sup) then begin if errcode = 0 then errcode := 1 end
      else begin search(intval(x.inf, mid(x)), depth + 1); search(intval(mid(x), x.sup), depth + 1) end;
    9:
    end;

  begin
    count := 0; errcode := 0; budget := 4000;
    search(range, 0)
  end;

{ A zero of a system, which sets y from x; both count from 1. Newton's method from a start is followed by Krawczyk's test:
  if -R f(z) + (I - R f'(z + Y)) Y lies in the interior of Y, which holds 0, then z + Y holds exactly one zero.
  The error code is 0 with that proof, 1 if the test fails, and 2 if the Jacobian is perhaps singular. }
global procedure nlss (procedure f (var x, y: taylor_vector); var start: rvector; var zero: ivector; var errcode: integer);
  label 9;
  var n, step: integer;
      z, change: rvector[1..ub(start) - lb(start) + 1];
      value, first, y, box: ivector[1..ub(z)];
      R: rmatrix[1..ub(z), 1..ub(z)];
      J: imatrix[1..ub(z), 1..ub(z)];

  function is_smooth (var at: ivector): boolean;
    var i, k: integer; x, y: taylor_vector[1..n];
    begin
      order := 1; undefined := false;
      for k := 1 to n do
        begin
          for i := 1 to n do x[i] := at[i];
          x[k][1] := 1;
          f(x, y);
          for i := 1 to n do begin value[i] := y[i][0]; J[i,k] := y[i][1] end
        end;
      is_smooth := not undefined and (largest(value) < 1e150)
    end;

  begin
    agree(lb(start), ub(start), lb(zero), ub(zero));
    n := ub(z); z := start; step := 0;
    repeat
      errcode := 1;
      if (largest(z) > 1e100) or not is_smooth(intval(z)) then goto 9;
      errcode := 2;
      if approximate_inverse(mid(J), R) <> 0 then goto 9;
      first := -R * value;
      change := mid(first);
      step := step + 1;
      if (largest(change) > 1e-15 * largest(z)) and (step < 50) then z := z + change else step := 50
    until step = 50;
    errcode := 1; y := first;
    for step := 1 to 10 do
      begin
        box := blow(y +* vnull(n), 0.1);
        if (largest(box) > 1e100) or not is_smooth(z + box) then goto 9;
        y := first + ##(id(R) - R * J) * box;
        if y in box then begin zero := z + y; errcode := 0; goto 9 end
      end;
  9:
  end;

end.
