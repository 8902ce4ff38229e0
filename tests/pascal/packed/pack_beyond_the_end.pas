program t(output);
var
  loose: array [1..4] of boolean;
  tight: packed array [1..3] of boolean;
procedure give(var z: packed array [lo..hi: integer] of boolean);
begin
  unpack(z, loose, 3)  { fails: the first subscript 3 is outside the range 1..2 }
end;
begin
  give(tight)
end.
