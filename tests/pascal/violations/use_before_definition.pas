program t(output);
const
  one = 1;
type
  count = integer;
  tally = record
    count: count  { warning: count cannot have its outer meaning here }
  end;
procedure shadow;
const
  first = one;  { warning: as line 12 defines it anew }
  one = 2;
begin
  write(first, one)
end;
procedure named(count: count);  { warning: count cannot have its outer meaning here }
begin
end;
{ A parameter list is no part of the block. }
procedure legal(k: count);
var
  count: char;
begin
end;
procedure outer;
  procedure early;
  begin
    shadow  { warning: shadow cannot have its outer meaning here }
  end;
  procedure shadow;
  begin
  end;
begin
  early
end;
begin
  outer  { prints: 1 2 }
end.
