program t(input, output);
{ options: --strict }
type
  digit = 0..9;
var
  choice: integer;
  a: array [9..10] of char;
procedure take(var row: array [lo..hi: digit] of char);
begin
  row[lo] := 'a'
end;
begin
  read(choice);
  case choice of
    1: take(a);
    2: write('a':0);
    3: write(1.5:5:0);
    4: write((choice > 8) and (a[choice] = 'a'));
  end
end.

{ run: }
{ data: 1 }
{ fails: bound 10 is outside the range 0..9 }
{ at: ranges.pas:15 }

{ run: }
{ data: 2 }
{ fails: width or number of decimals 0 }
{ at: ranges.pas:16 }

{ run: }
{ data: 3 }
{ fails: width or number of decimals 0 }
{ at: ranges.pas:17 }

{ run: }
{ data: 4 }
{ fails: the subscript 4 is outside }
{ at: ranges.pas:18 }
