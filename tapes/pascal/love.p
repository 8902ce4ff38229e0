{ Love's integral equation for the field between two charged discs }
program love;

{ u(x) = 1 + the integral of u(t) / (pi (1 + (x - t)^2)) over t from -1 to 1. }

use i_ari, integral_equations;

var
  places, u: ivector[0..1];
  pi: interval;
  errcode: integer;

function kernel (x, t: term): term;
  begin
    kernel := 1 / (pi * (1 + sqr(x - t)))
  end;

function one (x: term): term;
  begin
    one := 1
  end;

begin
  pi := 4 * arctan(intval(1));
  places[0] := 0;
  places[1] := 1;
  fredholm(kernel, one, -1, 1, places, u, errcode);
  if errcode = 0 then
    begin
      writeln('u(0) lies in ', u[0]);
      writeln('u(1) lies in ', u[1])
    end
  else writeln('no proof')
end.
