program t(output);
type
  card = packed record
    suit: (clubs, diamonds, hearts, spades);
    rank: 1..13;
    faceup: boolean;
    worth: -100..100
  end;
var
  flags: packed array [1..100000] of boolean;
  letters: packed array [1..17000] of char;
  cards: array [1..4000] of card;
begin
  flags[100000] := true;
  letters[17000] := 'z';
  with cards[4000] do
  begin
    worth := -100;
    rank := 13;
    faceup := true;
    suit := hearts
  end;
  writeln(flags[100000], letters[17000]:2);  { prints: true z }
  with cards[4000] do
    writeln(ord(suit), rank, faceup:5, worth)  { prints: 2 13 true -100 }
end.
