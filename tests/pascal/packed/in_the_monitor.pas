program t(output);
type
  word = packed array [1..6] of char;
  { What may lie on the heap is packed, however short it is. }
  link = ^word;
  rows = packed array [0..1, 1..5] of 0..255;
  otherlink = ^rows;
var
  name: word;
  bytes: rows;
  r: packed record
    on: boolean;
    level: -8..7
  end;
procedure look(var s: packed array [lo..hi: integer] of char);
begin
  s[hi] := 'y'
end;
begin
  name := 'packed';
  bytes[1, 5] := 200;
  r.on := true;
  r.level := -3;
  look(name);
  name[5] := 'z'
end.

{ monitor: watch r.level }
{ monitor: continue }
{ answer: now -3 }
{ monitor: delete }
{ monitor: break 17 }
{ monitor: continue }
{ monitor: print s }
{ answer: 'packed' }
{ monitor: print bytes }
{ answer: 0, 0, 0, 0, 0 }
{ answer: 0, 0, 0, 0, 200 }
{ monitor: set r.level = -8 }
{ monitor: print r }
{ answer: (on: true, level: -8) }
{ monitor: set s[2] = 'e' }
{ monitor: print name }
{ answer: 'pecked' }
{ monitor: watch name[5] }
{ monitor: continue }
{ answer: now 'z' }
{ monitor: set r.level = 8 }
{ error: holds only -8 to 7 }
{ at: standard input:14 }
