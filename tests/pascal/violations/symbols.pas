program t(output);
const
  mask = $ff;  { warning: no hexadecimal numbers }
  down = (<0.5);  { warning: no directed rounding }
var
  żal: real;  { warning: unlike żal }
begin
  żal := down +< 1;  { warning: no symbol `+<` }
  writeln(mask, żal:4:1)  { prints: 255 1.5 }
end.
