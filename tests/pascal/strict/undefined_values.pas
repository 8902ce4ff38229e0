program t(input, output);
{ options: --strict }
type
  pair = record
    a, b: integer
  end;
var
  choice, k, step: integer;
  x: real;
  s: set of char;
  word: packed array [1..3] of char;
  loose: array [1..3] of char;
  one, other: pair;
  p: ^pair;
  f: file of integer;
procedure local(depth: integer);
var
  own: integer;
begin
  if depth = 1 then
    own := 1;
  k := own;
  local(depth + 1)
end;
function half(n: integer): integer;
begin
  if not odd(n) then
    half := n div 2
end;  { of half }
{ With it the compiler cannot tell that these are undefined. }
procedure never;
begin
  x := 0;
  s := [];
  one.a := 0;
  k := 0
end;
begin
  read(choice);
  case choice of
    1: k := k + 1;
    2: write(x);
    3: write('a' in s);
    4:
    begin
      word[1] := 'a';
      write(word)
    end;
    5: other := one;
    6:
    begin
      one.a := 1;
      other := one;
      write(other.b)
    end;
    7:
    begin
      new(p);
      write(p^.a)
    end;
    8:
    begin
      for step := 1 to 2 do x := step;
      write(step)
    end;
    9:
    begin
      loose[1] := 'a';
      pack(loose, 1, word)
    end;
    10:
    begin
      rewrite(f);
      f^ := 1;
      put(f);
      put(f)
    end;
    11:
    begin
      rewrite(f);
      write(f, 1);
      reset(f);
      get(f);
      k := f^
    end;
    12: local(1);
    13: k := half(3);
  end
end.

{ run: }
{ data: 1 }
{ fails: k is undefined }
{ at: undefined_values.pas:41 }

{ run: }
{ data: 2 }
{ fails: x is undefined }
{ at: undefined_values.pas:42 }

{ run: }
{ data: 3 }
{ fails: s is undefined }
{ at: undefined_values.pas:43 }

{ run: }
{ data: 4 }
{ fails: a character of word is undefined }
{ at: undefined_values.pas:47 }

{ run: }
{ data: 5 }
{ fails: one is undefined }
{ at: undefined_values.pas:49 }

{ run: }
{ data: 6 }
{ fails: other.b is undefined }
{ at: undefined_values.pas:54 }

{ run: }
{ data: 7 }
{ fails: p^.a is undefined }
{ at: undefined_values.pas:59 }

{ run: }
{ data: 8 }
{ fails: step is undefined }
{ at: undefined_values.pas:64 }

{ run: }
{ data: 9 }
{ fails: loose is undefined }
{ at: undefined_values.pas:69 }

{ run: }
{ data: 10 }
{ fails: f^ is undefined }
{ at: undefined_values.pas:76 }

{ run: }
{ data: 11 }
{ fails: f^ is undefined }
{ at: undefined_values.pas:84 }

{ run: }
{ data: 12 }
{ fails: own is undefined }
{ at: undefined_values.pas:22 }

{ run: }
{ data: 13 }
{ fails: half ends without a result }
{ at: undefined_values.pas:29 }
