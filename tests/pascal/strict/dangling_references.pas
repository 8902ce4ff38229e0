program t(input, output);
{ options: --strict }
type
  cell = record
    n: integer
  end;
var
  choice: integer;
  p, q: ^cell;
  f: text;
procedure drop(var n: integer);
begin
  dispose(p)  { in drop }
end;
procedure advance(var c: char);
begin
  readln(f)
end;
begin
  read(choice);
  case choice of
    1:
    begin
      new(p);
      q := p;
      dispose(p);
      new(p);
      q^.n := 1
    end;
    2:
    begin
      new(p);
      q := p;
      dispose(p);
      write(q = nil)
    end;
    3:
    begin
      new(p);
      with p^ do dispose(p)
    end;
    4:
    begin
      new(p);
      drop(p^.n)
    end;
    5:
    begin
      rewrite(f);
      writeln(f, 'a');
      reset(f);
      advance(f^)
    end;
  end
end.

{ run: }
{ data: 1 }
{ fails: q points to a variable that has been disposed }
{ at: dangling_references.pas:28 }

{ run: }
{ data: 2 }
{ fails: q points to a variable that has been disposed }
{ at: dangling_references.pas:35 }

{ run: }
{ data: 3 }
{ fails: is disposed while }
{ at: dangling_references.pas:40 }

{ run: }
{ data: 4 }
{ fails: is disposed while }
{ at: dangling_references.pas:13 }

{ run: }
{ data: 5 }
{ fails: the file changes while }
{ at: dangling_references.pas:17 }
