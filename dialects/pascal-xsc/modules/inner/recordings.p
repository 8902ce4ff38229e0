module recordings;

{ A solver calls a formula once, and each operation on terms adds a node to the solver's graph.

  Recordings nest, and each has a number of its own. So a term that is left from another recording
  is known as such, and has no value. }

use global term_type, plans;
use i_ari, overflow;

const
  no_recording = 0;
  no_value = -1;

global type
  recording = record
    number: integer;
    nodes: graph
  end;

var
  last_number: integer;
  present: recording;

global procedure begin_recording (g: graph; var outer: recording);
  begin
    outer := present;
    last_number := last_number + 1;
    present.number := last_number;
    present.nodes := g
  end;

global procedure end_recording (var outer: recording);
  begin
    present := outer
  end;

global function constant_term (x: interval): term;
  begin
    constant_term.of_recording := no_recording;
    constant_term.as_constant := x
  end;

{ Between the terms and the nodes of the present recording. }
global function term_of (w: link): term;
  begin
    term_of.of_recording := present.number;
    term_of.as_node := w
  end;

global function node_of (u: term): link;
  begin
    if u.of_recording = no_recording then node_of := constant_node(present.nodes, u.as_constant)
    else if u.of_recording = present.number then node_of := u.as_node
    else node_of := present.nodes^.failure
  end;

{ Makes a new variable for each component. }
global procedure make_variables (var nodes: links; var x: term_vector);
  var i: integer;
  begin
    for i := 1 to ub(nodes) do
      begin
        nodes[i] := variable_node(present.nodes);
        x[i] := term_of(nodes[i])
      end
  end;

{ An operation on two terms, or on the same one twice. One on constants is done at once. }
global function combined (op: operation; u, v: term): term;
  var
    w: term;
    outer: leniency;
  begin
    w.of_recording := no_value;
    if (u.of_recording = no_recording) and (v.of_recording = no_recording) then
      begin
        begin_lenient(outer);
        if is_defined(op, u.as_constant, v.as_constant) then
          w := constant_term(applied(op, u.as_constant, v.as_constant));
        if has_overflowed then w.of_recording := no_value;
        end_lenient(outer)
      end
    else if present.number <> no_recording then
      w := term_of(joined(present.nodes, op, node_of(u), node_of(v)));
    combined := w
  end;

end.
