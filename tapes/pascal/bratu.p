{ Bratu's boundary value problem u'' + exp(u) = 0, u(0) = u(1) = 0: the smaller solution }
program bratu;

use i_ari, mv_ari, boundary_values;

var
  times: ivector[1..3];
  guess: rmatrix[1..3, 1..2];
  path: imatrix[1..3, 1..2];
  errcode: integer;

{ y[1] is u, and y[2] its slope. }
procedure field (t: term; var y, dy: term_vector);
  begin
    dy[1] := y[2];
    dy[2] := -exp(y[1])
  end;

procedure ends (var ya, yb, residual: term_vector);
  begin
    residual[1] := ya[1];
    residual[2] := yb[1]
  end;

begin
  times[1] := 0;
  times[2] := 0.5;
  times[3] := 1;
  guess := 0;
  bvp(field, ends, times, guess, path, errcode);
  if errcode = 0 then
    begin
      writeln('u(1/2) lies in ', path[2,1]);
      writeln('u''(0)  lies in ', path[1,2])
    end
  else writeln('no proof')
end.
