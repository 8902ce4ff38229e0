program t(output);
var
  k: integer;
begin
  for k := 1 to 2 do
  begin
    case k of
      1: write(' one');
    otherwise
      write(' several');
      write(' statements');
    end;
    case k of
      1: if k = 1 then write(' bare')
      otherwise write(' rest')
    end;
    case k of
      1:
      otherwise write(' empty')
    end;
    case k of
      1: write(' first');
      otherwise: write(' colon')
    end
  end
  { prints: one bare first several statements rest empty colon }
end.
