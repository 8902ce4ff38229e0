module curvature;

{ What an enclosure of the Hessian on a box tells of the minimisers in it. All count from 1. }

use kernel, i_ari, mv_ari, mvi_ari, lss, overflow;

{ Whether the function is strictly convex on x, and so has at most one minimiser there. Elimination
  with positive pivots shows that, for the sides that are not points. }
global function is_convex (hessian: imatrix; var x: ivector): boolean;
  var
    i, j, k: integer;
    so_far: boolean;
    outer: leniency;
  begin
    begin_lenient(outer);
    so_far := true;
    for k := 1 to ub(x) do
      if so_far and (x[k].inf < x[k].sup) then
        begin
          so_far := hessian[k,k].inf > 0;
          if so_far then
            for i := k + 1 to ub(x) do
              for j := i to ub(x) do
                hessian[i,j] := hessian[i,j] - hessian[k,i] / hessian[k,k] * hessian[k,j]
        end;
    is_convex := so_far and not has_overflowed;
    end_lenient(outer)
  end;

{ Narrows x to where it may have a minimiser, and tells whether anything is left. In a direction in
  which x is inside the range, a minimiser has no slope and does not bend downwards. The narrowing
  is a Gauss-Seidel step of the interval Newton method on those slopes. `slope` is the gradient at
  the centre, which lies in x. }
global function survives_newton (var x, range: ivector; var centre: rvector; slope: ivector;
                                 hessian: imatrix): boolean;
  var
    n, i, j: integer;
    is_left: boolean;
    R: rmatrix[1..ub(x), 1..ub(x)];
    rest: interval;
    outer: leniency;
  begin
    n := ub(x);
    is_left := true;
    begin_lenient(outer);
    for i := 1 to n do
      if not (x[i] in range[i]) then
        begin
          { An equation that says no more than that the point lies in x. }
          for j := 1 to n do hessian[i,j] := ord(i = j);
          slope[i] := centre[i] - x[i]
        end
      else if hessian[i,i].sup < 0 then is_left := false;
    if is_left and (approximate_inverse(mid(hessian), R) = 0) then
      begin
        hessian := R * hessian;
        slope := R * slope;
        for i := 1 to n do
          if is_left and not (0 in hessian[i,i]) then
            begin
              rest := slope[i];
              for j := 1 to n do
                if j <> i then rest := rest + hessian[i,j] * (x[j] - centre[j]);
              rest := centre[i] - rest / hessian[i,i];
              if not has_overflowed then
                if rest >< x[i] then is_left := false else x[i] := x[i] ** rest
            end
      end;
    end_lenient(outer);
    survives_newton := is_left
  end;

end.
