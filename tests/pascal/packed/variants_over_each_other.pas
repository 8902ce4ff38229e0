program t(output);
type
  overlay = record
    case boolean of
      true: (whole: packed array [1..3] of char);
      false: (first, second, third: char)
  end;
  { What may lie on the heap is packed, however short it is. }
  link = ^overlay;
var
  r: overlay;
begin
  r.whole := 'abc';
  writeln(r.third, r.second, r.first)  { prints: cba }
end.
