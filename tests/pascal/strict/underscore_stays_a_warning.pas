program t(output);
{ options: --strict }
const
  two_words = 2;  { warning: unlike two_words }
begin
  writeln(two_words)  { prints: 2 }
end.
