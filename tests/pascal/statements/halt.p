program t(input, output);
var
  code: integer;
procedure descend(depth: integer);
begin
  if depth = 0 then
    if code < 0 then
      halt
    else
      halt(code);
  write(depth);
  descend(depth - 1);
  write('returned')
end;
begin
  read(code);
  descend(2);
  write('went on')
end.

{ prints: 2 1 }
{ run: }
{ data: -1 }
{ run: }
{ data: 0 }
