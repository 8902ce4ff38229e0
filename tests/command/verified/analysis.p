{ Problems that are made from a formula g and a number r, and whose solutions are known. The test
  fills in the formulae. Each problem shows its error code and then its enclosures. }
program test;

use i_ari, mv_ari, mvi_ari, initial_values, boundary_values, optimisation, integral_equations;

var
  r: real;
  code: integer;

procedure show (x: interval);
  begin
    writeln(x.inf:26, ' ', x.sup:26)
  end;

function fixed (value: real): term;
  begin
    fixed := value
  end;

function g (x: term): term;
  begin
    g := FORMULA
  end;

function slope (x: term): term;
  begin
    slope := SLOPE
  end;

{ The solution is y = (g(t) - g(0), exp(rt)). }
procedure initial_value_problem;
  var y: ivector[1..2];

  procedure f (t: term; var y, dy: term_vector);
    var rise: term;
    begin
      rise := g(t) - g(fixed(0));
      dy[1] := slope(t) + y[1] * y[2] - rise * exp(r * t);
      dy[2] := r * y[2] - sin(y[1]) + sin(rise)
    end;

  begin
    y[2] := 1;
    ivp(f, 0, -1, y, y, code);
    writeln(code);
    show(y[1]);
    show(y[2])
  end;

{ The solution is y = (g(t), r). }
procedure boundary_value_problem;
  var
    times: ivector[1..3];
    guess: rmatrix[1..3, 1..2];
    path: imatrix[1..3, 1..2];

  procedure f (t: term; var y, dy: term_vector);
    begin
      dy[1] := slope(t) + y[2] - r;
      dy[2] := (y[1] - g(t)) * (1 + sqr(y[2]) / 16)
    end;

  procedure ends (var ya, yb, residual: term_vector);
    begin
      residual[1] := ya[1] - g(fixed(0));
      residual[2] := yb[2] - r
    end;

  begin
    times[2] := 0.25;
    times[3] := 0.5;
    guess := 0;
    guess[*, 2] := r;
    bvp(f, ends, times, guess, path, code);
    writeln(code);
    show(path[2,1]);
    show(path[1,2])
  end;

{ The minimum r is taken at (-r, g(-r)) and (r, g(r)). }
procedure two_minimisers;
  var
    range: ivector[1..2];
    places: imatrix[1..2, 1..2];
    value: interval;
    count: integer;

  function f (var x: term_vector): term;
    begin
      f := sqr((x[1] - r) * (x[1] + r)) + sqr(x[2] - g(x[1])) + r
    end;

  begin
    range[1] := intval(-1, 1);
    range[2] := intval(-20, 20);
    minimize(f, range, 1e-12, value, places, count, code);
    writeln(code);
    show(value);
    for count := 1 to 2 do
      begin
        show(places[count, 1]);
        show(places[count, 2])
      end
  end;

{ The solution is exp(x). }
procedure integral_equation;
  var u: ivector[1..1];

  function k (x, t: term): term;
    begin
      k := x * slope(x * t) * exp(-t)
    end;

  function free (x: term): term;
    begin
      free := exp(x) - g(x / 2) + g(fixed(0))
    end;

  begin
    u[1] := r / 2;
    fredholm(k, free, 0, 0.5, u, u, code);
    writeln(code);
    show(u[1])
  end;

begin
  read(r);
  PROBLEM
end.
