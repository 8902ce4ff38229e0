program t(output);
{ options: --strict }
var
  p: ^integer;
begin
  new(p);
  p^ := 7
end.

{ monitor: continue }
{ monitor: print p^ }
{ answer: p^ = 7 }
