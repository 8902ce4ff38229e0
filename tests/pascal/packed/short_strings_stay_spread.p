program t(output);
{ too-big-for-zam2: it has 16,384 words }
var
  few: array [1..2] of packed array [1..8] of char;
  bytes: array [1..2] of packed array [1..8] of 0..255;
  many: array [1..8192] of packed array [1..8] of char;
begin
  { An address counts short words, which are half a long one. }
  writeln((loc(few[2]) - loc(few[1])) div 2);  { prints: 8 }
  writeln((loc(bytes[2]) - loc(bytes[1])) div 2);  { prints: 8 }
  writeln((loc(many[2]) - loc(many[1])) div 2)  { prints: 2 }
end.
