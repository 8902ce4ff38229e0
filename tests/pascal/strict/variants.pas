program t(input, output);
{ options: --strict }
type
  shape = (dot, line, ring);
  figure = record
    case kind: shape of
      dot: ();
      line, ring: (size: integer;
        case filled: boolean of
          true: (colour: char);
          false: ())
  end;
var
  choice: integer;
  f: figure;
  p: ^figure;
  free: record
    case boolean of
      true: (i: integer);
      false: (c: char)
  end;
procedure change(var n: integer);
begin
  f.kind := dot
end;
begin
  read(choice);
  case choice of
    1: f.size := 1;
    2:
    begin
      f.kind := line;
      f.filled := false;
      with f do colour := 'r'
    end;
    3:
    begin
      f.kind := line;
      f.size := 1;
      f.kind := dot;
      f.kind := ring;
      write(f.size)
    end;
    4:
    begin
      free.i := 65;
      write(free.c)
    end;
    5:
    begin
      f.kind := line;
      change(f.size)
    end;
    6:
    begin
      new(p, line, true);
      p^.kind := ring;
      with p^ do filled := false
    end;
    7:
    begin
      new(p, dot);
      p^.kind := dot;
      f := p^
    end;
    8:
    begin
      new(p, line, true);
      dispose(p, line)
    end;
  end
end.

{ run: }
{ data: 1 }
{ fails: the field size is not active }
{ at: variants.pas:29 }

{ run: }
{ data: 2 }
{ fails: the field colour is not active }
{ at: variants.pas:34 }

{ run: }
{ data: 3 }
{ fails: f.size is undefined }
{ at: variants.pas:42 }

{ run: }
{ data: 4 }
{ fails: another variant has been active }
{ at: variants.pas:47 }

{ run: }
{ data: 5 }
{ fails: the variant changes while }
{ at: variants.pas:24 }

{ run: }
{ data: 6 }
{ fails: have chosen another variant }
{ at: variants.pas:58 }

{ run: }
{ data: 7 }
{ fails: cannot be used whole }
{ at: variants.pas:64 }

{ run: }
{ data: 8 }
{ fails: do not choose the variants }
{ at: variants.pas:69 }
