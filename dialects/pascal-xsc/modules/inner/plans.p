module plans;

{ Works out the nodes of a graph: their values on intervals, and their Taylor coefficients one
  order after another, as a differential equation needs them. }

use global graphs;
use i_ari, overflow, pieces;

global type
  plan_step = global ^step_cell;
  step_cell = global record
    node: link;
    next: plan_step
  end;

  { Nodes in an order in which each follows its operands. }
  plan = global record
    first, last: plan_step;
    size: integer;
    is_whole: boolean  { false if it has a failure in it, or the store had no room }
  end;

{ Adds w and what it is made of, except nodes that an earlier plan of this walk has. }
global procedure include_node (g: graph; var p: plan; w: link);
  var added: plan_step;
  begin
    if (w^.op = op_failure) or not has_room then p.is_whole := false
    else if (w^.visit <> g^.walk) and (w^.left <> nil) then
      begin
        include_node(g, p, w^.left);
        if p.is_whole then include_node(g, p, w^.right);
        w^.visit := g^.walk;
        new(added);
        added^.node := w;
        if p.first = nil then p.first := added else p.last^.next := added;
        p.last := added;
        p.size := p.size + 1
      end
  end;

{ An empty plan that is only run after the one before it, and so need not repeat its nodes. }
global procedure begin_sequel (var p: plan);
  begin
    p.first := nil;
    p.size := 0;
    p.is_whole := true
  end;

global procedure begin_plan (g: graph; var p: plan);
  begin
    g^.walk := g^.walk + 1;
    begin_sequel(p)
  end;

{ Readies a plan for coefficients above 0. It then has values only where all of it is smooth. }
global procedure include_slopes (g: graph; var p: plan);
  var step: plan_step;
  begin
    step := p.first;
    while (step <> nil) and p.is_whole do
      begin
        if step^.node^.op >= op_power then include_node(g, p, slope_of(g, step^.node));
        step := step^.next
      end
  end;

global procedure dispose_plan (var p: plan);
  var step: plan_step;
  begin
    while p.first <> nil do
      begin
        step := p.first;
        p.first := step^.next;
        dispose(step)
      end
  end;

{ Sets coefficient 0 of each node. It fails if one may be undefined, or overflows. }
global function has_values (var p: plan): boolean;
  var
    step: plan_step;
    so_far: boolean;
    outer: leniency;
  begin
    begin_lenient(outer);
    so_far := p.is_whole;
    step := p.first;
    while so_far and (step <> nil) do
      with step^.node^ do
        begin
          so_far := is_defined(op, left^.c[0], right^.c[0]);
          if so_far then c[0] := applied(op, left^.c[0], right^.c[0]);
          step := step^.next
        end;
    has_values := so_far and not has_overflowed;
    end_lenient(outer)
  end;

{ The sum of a[j] b[k - j] for j from first to last. }
function convolution (var a, b: coefficients; k, first, last: integer): interval;
  var j: integer;
  begin
    convolution := ##(for j := first to last sum (a[j] * b[k - j]))
  end;

{ Coefficient k of a square, in which each product but the middle one comes twice. }
function of_square (var a: coefficients; k: integer): interval;
  var half: interval;
  begin
    half := convolution(a, a, k, 0, (k - 1) div 2);
    if odd(k) then of_square := half + half else of_square := half + half + sqr(a[k div 2])
  end;

procedure find_coefficient (var w: vertex; var a, b: coefficients; k: integer);
  begin
    case w.op of
      op_sum: w.c[k] := a[k] + b[k];
      op_difference: w.c[k] := a[k] - b[k];
      op_negation: w.c[k] := -a[k];
      op_sqr: w.c[k] := of_square(a, k);
      op_product:
        if w.left^.op = op_constant then w.c[k] := a[0] * b[k]
        else if w.right^.op = op_constant then w.c[k] := a[k] * b[0]
        else w.c[k] := convolution(a, b, k, 0, k);
      op_quotient:
        if w.right^.op = op_constant then w.c[k] := a[k] / b[0]
        else w.c[k] := (a[k] - convolution(b, w.c, k, 1, k)) / b[0];
      else:
        begin
          w.rate[k] := k * a[k];
          w.c[k] := convolution(w.rate, w.slope^.c, k, 1, k) / k
        end
    end
  end;

{ Sets coefficient k of each node, when all lower ones are set. }
global function has_coefficients (var p: plan; k: integer): boolean;
  var
    step: plan_step;
    outer: leniency;
  begin
    if k = 0 then has_coefficients := has_values(p)
    else
      begin
        begin_lenient(outer);
        step := p.first;
        while step <> nil do
          begin
            find_coefficient(step^.node^, step^.node^.left^.c, step^.node^.right^.c, k);
            step := step^.next
          end;
        has_coefficients := not has_overflowed;
        end_lenient(outer)
      end
  end;

end.
