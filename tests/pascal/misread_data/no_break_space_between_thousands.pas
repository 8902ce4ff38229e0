program p(input, output);
var
  x, y: real;
begin
  read(x, y);
  write(x + y)
end.

{ within: 0 }

{ run: }
{ data: "2\u00a0500\n" }
{ prints: 502 }
{ warning: `2 500` is read as 2 }
{ says: no-break }
{ at: standard input:1 }
{ column: 1 }

{ run: }
{ data: "2\u00a050 500\n" }
{ prints: 52 }
