program p(input, output);
var
  x, y: real;
begin
  read(x, y);
  write(x + y)
end.

{ data: 1,5 2,5 }
{ fails: `1,5` is not the number }
{ at: standard input:1 }
{ warning: `1,5` is read as 1, because a comma }
{ at: standard input:1 }
