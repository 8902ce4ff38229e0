{ The Lorenz system to t = 1, proved by Lohner's method, beside plain Runge-Kutta steps }
program lorenz;

use i_ari, mv_ari, initial_values;

var
  start, finish: ivector[1..3];
  plain: rvector[1..3];
  k, errcode: integer;

procedure field (t: term; var y, dy: term_vector);
  begin
    dy[1] := 10 * (y[2] - y[1]);
    dy[2] := 28 * y[1] - y[2] - y[1] * y[3];
    dy[3] := y[1] * y[2] - 8 * y[3] / 3
  end;

function speed (y: rvector): rvector[1..3];
  begin
    speed[1] := 10 * (y[2] - y[1]);
    speed[2] := 28 * y[1] - y[2] - y[1] * y[3];
    speed[3] := y[1] * y[2] - 8 * y[3] / 3
  end;

procedure runge_kutta (var y: rvector; h: real);
  var k1, k2, k3, k4: rvector[1..3];
  begin
    k1 := speed(y);
    k2 := speed(y + h / 2 * k1);
    k3 := speed(y + h / 2 * k2);
    k4 := speed(y + h * k3);
    y := y + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4)
  end;

begin
  plain[1] := 15;
  plain[2] := 15;
  plain[3] := 36;
  for k := 1 to 3 do start[k] := plain[k];
  ivp(field, 0, 1, start, finish, errcode);
  if errcode = 0 then
    for k := 1 to 3 do writeln(chr(ord('w') + k), '(1) lies in ', finish[k])
  else writeln('no proof');
  for k := 1 to 100 do runge_kutta(plain, 0.01);
  writeln('100 plain steps give x(1) = ', plain[1])
end.
