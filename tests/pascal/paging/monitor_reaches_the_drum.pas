program p(output);
var
  a: array [1..20] of integer;

function f(n: integer): integer;
begin
  if n = 0 then
    f := a[2]
  else
    f := f(n - 1)
end;

begin
  a[2] := 5;
  a[3] := f(2);
  write(a[3])
end.

{ only-on: zam2, which has segments }
{ monitor: watch a[2] }
{ monitor: continue }
{ answer: watchpoint 1 }
{ answer: now 5 }
{ monitor: delete }
{ monitor: break 8 if n = 0 }
{ monitor: continue }
{ monitor: backtrace }
{ answer: #2 }
{ answer: f, line 10 }
{ answer: #3 }
{ answer: main, line 15 }
{ monitor: set a[2] = 7 }
{ monitor: info segments }
{ answer: f }
{ answer: lines }
{ monitor: delete }
{ monitor: finish }
{ monitor: break 16 }
{ monitor: continue }
{ monitor: print a[3] }
{ answer: a[3] = 7 }
{ monitor: reverse-step }
{ answer: f, line 11 }
