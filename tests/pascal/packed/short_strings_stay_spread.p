program t(output);
var
  few: array [1..2] of packed array [1..8] of char;
  many: array [1..2048] of packed array [1..8] of char;
begin
  { An address counts short words, which are half a long one. }
  writeln((loc(few[2]) - loc(few[1])) div 2);  { prints: 8 }
  writeln((loc(many[2]) - loc(many[1])) div 2)  { prints: 2 }
end.
