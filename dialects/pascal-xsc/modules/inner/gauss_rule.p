module gauss_rule;

{ Gauss's rule with ten points on [-1, 1]. Its error is Taylor coefficient 20 of the integrand at
  some point, times 2^21 10!^4 / (21 20!^2). }

use i_ari;

global const
  gauss_points = 10;
  gauss_error = 2.93e-6;  { at least that factor }

{ Encloses the points and their weights, which are positive. }
global procedure get_gauss_rule (var points, weights: ivector);

  procedure put (k: integer; point, weight: real);
    begin
      points[k] := intval(pred(point), succ(point));
      weights[k] := intval(pred(weight), succ(weight));
      points[gauss_points + 1 - k] := -points[k];
      weights[gauss_points + 1 - k] := weights[k]
    end;

  begin
    put(1, 0.1488743389816312108848, 0.2955242247147528701739);
    put(2, 0.4333953941292471907993, 0.2692667193099963550912);
    put(3, 0.6794095682990244062343, 0.2190863625159820439955);
    put(4, 0.8650633666889845107321, 0.1494513491505805931458);
    put(5, 0.973906528517171720078, 0.06667134430868813759357)
  end;

end.
