program t(output);
procedure halt(x: real);
begin
  write(x:4:1)
end;
procedure constant;
const
  otherwise = 2;
begin
  case 2 of
    1: write(' one');
    otherwise: write(' two')
  end;
  case 3 of
    otherwise, 3: write(' three')
  end
end;
procedure otherwise;
begin
  write(' called')
end;
begin
  halt(0);
  constant;
  case 1 of
    1: otherwise
  end
  { prints: 0.0 two three called }
end.
