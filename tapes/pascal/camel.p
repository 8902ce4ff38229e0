{ The global minimum of the six-hump camel function, and both places where it is taken }
program camel;

use i_ari, optimisation;

var
  range: ivector[1..2];
  places: imatrix[1..4, 1..2];
  least: interval;
  count, k, errcode: integer;

function humps (var v: term_vector): term;
  var x, y: term;
  begin
    x := v[1];
    y := v[2];
    humps := 4 * sqr(x) - 21 * power(x, 4) / 10 + power(x, 6) / 3
      + x * y - 4 * sqr(y) + 4 * power(y, 4)
  end;

begin
  range[1] := intval(-3, 3);
  range[2] := intval(-2, 2);
  minimize(humps, range, 1e-13, least, places, count, errcode);
  if errcode = 0 then
    begin
      writeln('the minimum lies in ', least);
      for k := 1 to count do
        begin
          writeln('place ', k:1, ': x in ', places[k,1]);
          writeln('         y in ', places[k,2])
        end
    end
  else writeln('no proof')
end.
