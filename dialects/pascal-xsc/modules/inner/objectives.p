module objectives;

{ A function of several variables, with its gradient and its Hessian. }

use global recordings;
use i_ari;

global type
  { With it go three rows of nodes, which count from 1: the variables, the gradient, and the
    Hessian by rows. Each plan is run after the one before it. }
  objective = global record
    nodes: graph;
    result: link;
    for_value, for_gradient, for_hessian: plan;
    work: integer  { the nodes that were worked out }
  end;

global procedure record_objective (function f (var x: term_vector): term; var o: objective;
                                   var variables, slopes, bends: links);
  var
    n, i, j: integer;
    x: term_vector[1..ub(variables)];
    outer: recording;
  begin
    n := ub(variables);
    o.nodes := new_graph;
    o.work := 0;
    begin_recording(o.nodes, outer);
    make_variables(variables, x);
    o.result := node_of(f(x));
    end_recording(outer);
    for j := 1 to n do
      begin
        begin_direction(o.nodes);
        move(o.nodes, variables[j], o.nodes^.one);
        slopes[j] := derived(o.nodes, o.result);
        for i := 1 to j do
          begin
            bends[(i - 1) * n + j] := derived(o.nodes, slopes[i]);
            bends[(j - 1) * n + i] := bends[(i - 1) * n + j]
          end
      end;
    begin_plan(o.nodes, o.for_value);
    include_node(o.nodes, o.for_value, o.result);
    begin_sequel(o.for_gradient);
    for i := 1 to n do include_node(o.nodes, o.for_gradient, slopes[i]);
    begin_sequel(o.for_hessian);
    for i := 1 to n * n do include_node(o.nodes, o.for_hessian, bends[i])
  end;

global procedure dispose_objective (var o: objective);
  begin
    dispose_plan(o.for_value);
    dispose_plan(o.for_gradient);
    dispose_plan(o.for_hessian);
    dispose_graph(o.nodes)
  end;

{ Each of the next three tells whether it has an enclosure. It may be called only after the one
  before it has had one, and then works on the same box. }
global function has_value (var o: objective; var variables: links; var x: ivector;
                           var value: interval): boolean;
  var i: integer;
  begin
    for i := 1 to ub(x) do variables[i]^.c[0] := x[i];
    o.work := o.work + o.for_value.size + 10 * ub(x);
    has_value := has_values(o.for_value);
    value := o.result^.c[0]
  end;

global function has_gradient (var o: objective; var slopes: links; var gradient: ivector): boolean;
  var i: integer;
  begin
    o.work := o.work + o.for_gradient.size;
    has_gradient := has_values(o.for_gradient);
    for i := 1 to ub(slopes) do gradient[i] := slopes[i]^.c[0]
  end;

global function has_hessian (var o: objective; var bends: links; var hessian: imatrix): boolean;
  var i, j: integer;
  begin
    o.work := o.work + o.for_hessian.size + ub(bends) * ub(hessian);
    has_hessian := has_values(o.for_hessian);
    for i := 1 to ub(hessian) do
      for j := 1 to ub(hessian) do hessian[i,j] := bends[(i - 1) * ub(hessian) + j]^.c[0]
  end;

end.
