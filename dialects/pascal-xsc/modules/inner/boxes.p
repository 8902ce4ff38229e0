module boxes;

{ A queue of boxes that gives the one with the lowest bound first, and the hulls of boxes that
  touch. Boxes count from 1. }

use i_ari, mvi_ari;

global type
  sides = ^side;
  side = record
    span: interval;
    next: sides
  end;

  { A skew heap. The empty queue is nil. }
  box_queue = global ^waiting_box;
  waiting_box = global record
    floor: real;
    first_side: sides;
    left, right: box_queue
  end;

{ Of two with the same bound, the one from `first` comes first. }
function merged (first, second: box_queue): box_queue;
  var other: box_queue;
  begin
    if first = nil then merged := second
    else if second = nil then merged := first
    else if second^.floor < first^.floor then merged := merged(second, first)
    else
      begin
        other := merged(first^.right, second);
        first^.right := first^.left;
        first^.left := other;
        merged := first
      end
  end;

global procedure add_box (var waiting: box_queue; var x: ivector; floor: real);
  var
    i: integer;
    added: box_queue;
    last: sides;
  begin
    new(added);
    added^.floor := floor;
    for i := ub(x) downto 1 do
      begin
        new(last);
        last^.span := x[i];
        last^.next := added^.first_side;
        added^.first_side := last
      end;
    waiting := merged(added, waiting)
  end;

{ The queue must not be empty. }
global procedure take_box (var waiting: box_queue; var x: ivector; var floor: real);
  var
    i: integer;
    taken: box_queue;
    first: sides;
  begin
    taken := waiting;
    floor := taken^.floor;
    for i := 1 to ub(x) do
      begin
        first := taken^.first_side;
        x[i] := first^.span;
        taken^.first_side := first^.next;
        dispose(first)
      end;
    waiting := merged(taken^.left, taken^.right);
    dispose(taken)
  end;

function touch (var x, y: ivector): boolean;
  var i: integer;
  begin
    i := 1;
    while (i <= ub(x)) and not (x[i] >< y[i]) do i := i + 1;
    touch := i > ub(x)
  end;

{ Whether x comes before y, by the first side in which they are apart. }
function precedes (var x, y: ivector): boolean;
  var i: integer;
  begin
    i := 1;
    while (i < ub(x)) and not (x[i] >< y[i]) do i := i + 1;
    precedes := x[i].inf < y[i].inf
  end;

{ Adds x to the first `count` rows, which stay apart from each other and at most `room`. The result
  is false if x had to be joined to one that it does not touch. }
global function has_gathered (x: ivector; var hulls: imatrix; var count: integer;
                              room: integer): boolean;
  var k, place: integer;
  begin
    has_gathered := true;
    k := 1;
    while k <= count do
      if touch(x, hulls[k]) or (k = room) then
        begin
          if not touch(x, hulls[k]) then has_gathered := false;
          x := x +* hulls[k];
          count := count - 1;
          for place := k to count do hulls[place] := hulls[place + 1];
          k := 1
        end
      else k := k + 1;
    count := count + 1;
    k := count;
    while (k > 1) and precedes(x, hulls[k - 1]) do
      begin
        hulls[k] := hulls[k - 1];
        k := k - 1
      end;
    hulls[k] := x
  end;

end.
