program t(output);
type
  five = packed array [1..5] of char;
  { What may lie on the heap is packed, however short it is. }
  link = ^five;
var
  a, b: five;
  s: string;
function reversed(word: five): five;
var
  k: integer;
begin
  for k := 1 to 5 do
    reversed[k] := word[6 - k]
end;
begin
  a := 'abcde';
  b := 'baaaa';
  writeln(a < b:6, a < 'abcdf':6, a > 'abcdd':6, a = 'abcde':6);  { prints: true true true true }
  writeln(a < 'abc':6, 'cd' in a:6, length(a));  { prints: false true 5 }
  s := a + reversed(b) + a[5];
  writeln(s, ' ', a:2, reversed('stops'):7)  { prints: abcdeaaaabe ab spots }
end.
