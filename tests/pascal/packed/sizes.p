program t(output);
type
  dozen = packed array [1..12] of 0..255;
  { What may lie on the heap is packed, however short it is. }
  link = ^dozen;
var
  bits: array [1..2] of packed array [1..33] of boolean;
  nibbles: array [1..2] of packed array [1..16] of 0..9;
  bytes: array [1..2] of dozen;
  halves: array [1..2] of packed array [1..7] of -32768..32767;
  wholes: array [1..2] of packed array [1..7] of 0..65536;
  dates: array [1..2] of packed record
    year: 0..9999;
    month: 1..12;
    day: 1..31;
    amount: real
  end;
begin
  { An address counts short words, which are half a long one. }
  writeln((loc(bits[2]) - loc(bits[1])) div 2);  { prints: 2 }
  writeln((loc(nibbles[2]) - loc(nibbles[1])) div 2);  { prints: 2 }
  writeln((loc(bytes[2]) - loc(bytes[1])) div 2);  { prints: 3 }
  writeln((loc(halves[2]) - loc(halves[1])) div 2);  { prints: 4 }
  writeln((loc(wholes[2]) - loc(wholes[1])) div 2);  { prints: 7 }
  writeln((loc(dates[2]) - loc(dates[1])) div 2)  { prints: 3 }
end.
