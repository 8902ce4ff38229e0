module graphs;

{ A formula as a graph of operations, to which its derivatives can be added as further nodes. An
  operation on the same operands is made only once. }

use global operations;
use i_ari, pieces;

global const top_order = 20;

global type
  coefficients = global array [0..top_order] of interval;

  link = global ^vertex;
  vertex = global record
    op: operation;
    left, right: link;  { the same node twice, if there is one operand }
    slope: link;  { of a function at its operand, or nil until it is needed }
    first_user, next_user: link;  { the list of the nodes that have the same left operand }
    older: link;
    visit: integer;  { the last walk that came here }
    image: link;  { the derivative that this walk found }
    c: coefficients;  { of its Taylor series }
    rate: coefficients  { of a function: k times coefficient k of the operand }
  end;
  links = global dynamic array [*] of link;

  graph = global ^graph_head;
  graph_head = global record
    newest: link;
    constants: link;  { a list through `next_user` }
    zero, one: link;
    failure: link;  { has no value. It also stands for a node for which the store has no room }
    walk: integer
  end;

function new_node (g: graph; op: operation; left, right: link): link;
  var made: link;
  begin
    if (g^.failure <> nil) and not has_room then made := g^.failure
    else
      begin
        new(made);
        made^.op := op;
        made^.left := left;
        made^.right := right;
        made^.older := g^.newest;
        g^.newest := made
      end;
    new_node := made
  end;

{ The coefficients of a new node are zero. }
global function constant_node (g: graph; x: interval): link;
  var made: link;
  begin
    made := g^.constants;
    while (made <> nil) and (made^.c[0] <> x) do made := made^.next_user;
    if made = nil then
      begin
        made := new_node(g, op_constant, nil, nil);
        made^.c[0] := x;
        made^.next_user := g^.constants;
        if made <> g^.failure then g^.constants := made
      end;
    constant_node := made
  end;

{ Its user sets the coefficients. }
global function variable_node (g: graph): link;
  begin
    variable_node := new_node(g, op_variable, nil, nil)
  end;

global function new_graph: graph;
  var g: graph;
  begin
    new(g);
    g^.failure := new_node(g, op_failure, nil, nil);
    g^.failure^.left := g^.failure;
    g^.failure^.right := g^.failure;
    g^.zero := constant_node(g, intval(0));
    g^.one := constant_node(g, intval(1));
    new_graph := g
  end;

global procedure dispose_graph (g: graph);
  var last: link;
  begin
    while g^.newest <> nil do
      begin
        last := g^.newest;
        g^.newest := last^.older;
        dispose(last)
      end;
    dispose(g)
  end;

{ The node of an operation on two operands. }
global function joined (g: graph; op: operation; left, right: link): link;
  var found: link;
  begin
    if (op = op_product) and (left = right) then op := op_sqr;
    found := left^.first_user;
    while (found <> nil) and ((found^.op <> op) or (found^.right <> right)) do
      found := found^.next_user;
    if (left = g^.failure) or (right = g^.failure) then found := g^.failure;
    if found = nil then
      begin
        found := new_node(g, op, left, right);
        if found <> g^.failure then
          begin
            found^.next_user := left^.first_user;
            left^.first_user := found
          end
      end;
    joined := found
  end;

{ The next three leave out zeros and ones, of which derivatives are full. }
global function sum_node (g: graph; a, b: link): link;
  begin
    if a = g^.zero then sum_node := b
    else if b = g^.zero then sum_node := a
    else sum_node := joined(g, op_sum, a, b)
  end;

function difference_node (g: graph; a, b: link): link;
  begin
    if b = g^.zero then difference_node := a
    else if a = g^.zero then difference_node := joined(g, op_negation, b, b)
    else difference_node := joined(g, op_difference, a, b)
  end;

global function product_node (g: graph; a, b: link): link;
  begin
    if (a = g^.zero) or (b = g^.one) then product_node := a
    else if (b = g^.zero) or (a = g^.one) then product_node := b
    else product_node := joined(g, op_product, a, b)
  end;

{ The derivative of the function w at its operand. It has a value only where w is smooth. }
global function slope_of (g: graph; w: link): link;
  var a: link;

  function call (op: operation; operand: link): link;
    begin
      call := joined(g, op, operand, operand)
    end;

  function reciprocal (operand: link): link;
    begin
      reciprocal := joined(g, op_quotient, g^.one, operand)
    end;

  function log_of (base: integer): link;
    begin
      log_of := constant_node(g, ln(intval(base)))
    end;

  { 1 + xx or 1 - xx. }
  function one_and_square (op: operation; x: link): link;
    begin
      one_and_square := joined(g, op, g^.one, call(op_sqr, x))
    end;

  function found: link;
    begin
      case w^.op of
        op_power: found := product_node(g, w^.right, joined(g, op_quotient, w, a));
        op_abs: found := call(op_sign, a);
        op_sign: found := g^.zero;
        op_sqrt: found := reciprocal(sum_node(g, w, w));
        op_exp: found := w;
        op_exp2: found := product_node(g, w, log_of(2));
        op_exp10: found := product_node(g, w, log_of(10));
        op_ln: found := reciprocal(a);
        op_log2: found := reciprocal(product_node(g, a, log_of(2)));
        op_log10: found := reciprocal(product_node(g, a, log_of(10)));
        op_sin: found := call(op_cos, a);
        op_cos: found := call(op_negation, call(op_sin, a));
        op_tan: found := one_and_square(op_sum, w);
        op_cot: found := call(op_negation, one_and_square(op_sum, w));
        op_arcsin: found := reciprocal(call(op_sqrt, one_and_square(op_difference, a)));
        op_arccos:
          found := call(op_negation, reciprocal(call(op_sqrt, one_and_square(op_difference, a))));
        op_arctan: found := reciprocal(one_and_square(op_sum, a));
        op_arccot: found := call(op_negation, reciprocal(one_and_square(op_sum, a)));
        op_sinh: found := call(op_cosh, a);
        op_cosh: found := call(op_sinh, a);
        op_tanh, op_coth: found := one_and_square(op_difference, w);
        op_arsinh: found := reciprocal(call(op_sqrt, one_and_square(op_sum, a)));
        op_arcosh: found := reciprocal(call(op_sqrt, difference_node(g, call(op_sqr, a), g^.one)));
        op_artanh, op_arcoth: found := reciprocal(one_and_square(op_difference, a))
      end
    end;

  begin
    a := w^.left;
    if w^.slope = nil then w^.slope := found;
    slope_of := w^.slope
  end;

{ Begins a derivative in a new direction, in which no variable moves until `move` says so. }
global procedure begin_direction (g: graph);
  begin
    g^.walk := g^.walk + 1
  end;

global procedure move (g: graph; variable, speed: link);
  begin
    variable^.visit := g^.walk;
    variable^.image := speed
  end;

{ The derivative of w in the present direction. }
global function derived (g: graph; w: link): link;
  var da, db, dw: link;
  begin
    if w^.op = op_failure then dw := w
    else if w^.visit = g^.walk then dw := w^.image
    else if w^.left = nil then dw := g^.zero
    else if not has_room then dw := g^.failure
    else
      begin
        da := derived(g, w^.left);
        db := derived(g, w^.right);
        if (da = g^.zero) and (db = g^.zero) then dw := g^.zero
        else
          case w^.op of
            op_sum: dw := sum_node(g, da, db);
            op_difference: dw := difference_node(g, da, db);
            op_negation: dw := difference_node(g, g^.zero, da);
            op_product:
              dw := sum_node(g, product_node(g, da, w^.right), product_node(g, w^.left, db));
            op_quotient:
              dw := joined(g, op_quotient,
                           difference_node(g, da, product_node(g, w, db)), w^.right);
            op_sqr: dw := product_node(g, sum_node(g, w^.left, w^.left), da);
            else: dw := product_node(g, slope_of(g, w), da)
          end;
        move(g, w, dw)
      end;
    derived := dw
  end;

end.
