{ A real goes as characters through a string on the heap, and comes back whole. }
program carry(output);
type line = packed array [1..40] of char;
var kept: ^line;
    both: record
      case boolean of
        false: (number: real);
        true: (letters: packed array [1..8] of char)
    end;
    place: integer;
begin
  new(kept);
  both.number := -2.75;
  for place := 1 to 8 do
    kept^[place] := both.letters[place];
  both.number := 0;
  for place := 1 to 8 do
    both.letters[place] := kept^[place];
  write(both.number:5:2)  { prints: -2.75 }
end.
