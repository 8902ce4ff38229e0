module spans;

{ A rising row of intervals that are apart from each other. It runs after begin_lenient. }

use i_ari;

{ Adds x to the first `count` components, and joins those that touch. The last component is kept
  free: if it would be needed, the two nearest are joined, and `is_crowded` is set. }
global procedure add_span (x: interval; var row: ivector; var count: integer;
                           var is_crowded: boolean);
  var k, kept, nearest: integer;
  begin
    kept := 0;
    for k := 1 to count do
      if row[k] >< x then
        begin
          kept := kept + 1;
          row[kept] := row[k]
        end
      else x := x +* row[k];
    count := kept + 1;
    k := count;
    while (k > 1) and (row[k - 1].inf > x.inf) do
      begin
        row[k] := row[k - 1];
        k := k - 1
      end;
    row[k] := x;
    if count = ub(row) then
      begin
        is_crowded := true;
        nearest := 1;
        for k := 2 to count - 1 do
          if row[k + 1].inf - row[k].sup < row[nearest + 1].inf - row[nearest].sup then
            nearest := k;
        row[nearest] := row[nearest] +* row[nearest + 1];
        count := count - 1;
        for k := nearest + 1 to count do row[k] := row[k + 1]
      end
  end;

end.
