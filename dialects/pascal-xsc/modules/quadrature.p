module quadrature;

{ Verified integrals of functions that are written in the arithmetic of the module derivatives.

  On a panel, the Taylor polynomial of degree 7 about a point is integrated exactly, and the eighth coefficient over the
  whole panel bounds the rest. Where the function is not smooth, its range bounds the panel. Panels are halved as needed.
  The error code is 0 if the enclosure is about as narrow as the tolerance, 1 if it is wider, and 2 if there is none. }

use global derivatives;
use kernel, i_ari;

global procedure integrate (function f (x: taylor): taylor; a, b, tolerance: real; var integral: interval; var errcode: integer);
  var budget: integer; low, high: dotprecision;

  procedure panel (x: interval; allowed: real; depth: integer);
    var k: integer; centre: real; u, whole: taylor; part, rest, left, right, left_power, right_power: interval; known: boolean;
    begin
      budget := budget - 1; centre := mid(x);
      whole := f(variable(x, 8));
      known := not undefined;
      if known then begin u := f(variable(intval(centre), 7)); known := not undefined end;
      if known then
        begin
          u[8] := whole[8];
          left := intval(x.inf) - centre; right := intval(x.sup) - centre;
          part := 0; left_power := 1; right_power := 1;
          for k := 0 to 8 do
            begin
              left_power := left_power * left; right_power := right_power * right;
              rest := u[k] * (right_power - left_power) / (k + 1);
              part := part + rest
            end
        end
      else
        begin
          u := f(variable(x, 0));
          known := not undefined;
          if known then begin part := u[0] * (intval(x.sup) - x.inf); rest := part end
        end;
      if (not known or (diam(rest) > allowed)) and (budget > 0) and (depth < 50) and (errcode = 0) then
        begin
          panel(intval(x.inf, centre), allowed / 1.8, depth + 1);
          panel(intval(centre, x.sup), allowed / 1.8, depth + 1)
        end
      else if known then begin low := #(low + part.inf); high := #(high + part.sup) end
      else errcode := 2
    end;

  begin
    errcode := 0; budget := 2000; low := #(0); high := #(0);
    panel(a +* b, tolerance / 4, 0);
    if errcode = 0 then
      begin
        integral := intval(#<(low), #>(high));
        if a > b then integral := -integral;
        errcode := ord(diam(integral) > tolerance)
      end
  end;

end.
