program t;
begin
  { data: x }
  if not eof then  { warning: heading must name input }
    write(input^);  { warning: heading must name output }
  writeln  { prints: x }
end.
