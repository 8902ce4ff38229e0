program t(output);
type
  kind = 1..3;
  gap = record
    case k: kind of  { warning: and 2 has none }
      1, 3: ()
  end;
  excess = record
    case kind of
      1..3: ();  { warning: no ranges among case constants }
      4: ()  { warning: a value of its tag's type }
  end;
  unnamed = record
    case 0..1 of  { warning: the type of a tag is given by its name }
      0, 1: ()
  end;
  node = record
    case leaf: boolean of
      true: ();
      false: (case kind of 1, 2, 3: ())
  end;
var
  p: ^node;
begin
  new(p, false, 2);
  new(p, false, 7);  { warning: no variant has this constant }
  new(p, 1);  { warning: no variant has this constant }
  dispose(p, true, 1);  { warning: no variant part for this constant }
  writeln('done')  { prints: done }
end.
