module initial_values;

{ Verified initial value problems y' = f(t, y), linear or not, by Taylor series and Lohner's method.

  The error code 0 proves that from every point of the start there is exactly one solution over
  the whole time, and that it has the values given. The theorems are in inner/taylor_steps.p, for
  a step, and in inner/flows.p, for the set that is carried from step to step. The code 1 means that
  no further step could be proved. }

use global terms;
use kernel, i_ari, mvi_ari, flows;

{ The solution has the value `start` at the first of the times. Each row of `path` gets its value
  at one of them. With the code 1, the first `count` rows hold, and the others are left alone. }
global procedure ivp (procedure f (t: term; var y, dy: term_vector); times, start: ivector;
                      var path: imatrix; var count, errcode: integer);
  var
    i, reached: integer;
    e: equation;
    y: ivector[1..ub(start) - lb(start) + 1];
    moments: ivector[1..ub(times) - lb(times) + 1];
    rows: imatrix[1..ub(moments), 1..ub(y)];
    unused: imatrix[1..ub(y), 1..ub(y)];
    state, speed: links[1..ub(y) * (ub(y) + 1)];
  begin
    agree(lb(times), ub(times), lb(path), ub(path));
    agree(lb(start), ub(start), lb(path, 2), ub(path, 2));
    moments := times;
    rows[1] := start;
    record_equation(f, ub(y), e, state, speed);
    reached := rows_reached(e, state, speed, moments, rows, false, unused);
    dispose_equation(e);
    for i := 1 to reached do path[lb(path) + i - 1] := rows[i];
    count := reached;
    errcode := ord(reached < ub(moments))
  end;

{ From the value `start` at the time a to the value y at the time b, which are of the type T. }
{each T: real | interval}
global procedure ivp (procedure f (t: term; var y, dy: term_vector); a, b: $T; start: ivector;
                      var y: ivector; var errcode: integer);
  var
    count: integer;
    times: ivector[1..2];
    path: imatrix[1..2, lb(y)..ub(y)];
  begin
    times[1] := a;
    times[2] := b;
    ivp(f, times, start, path, count, errcode);
    if errcode = 0 then y := path[2]
  end;
{end}

end.
