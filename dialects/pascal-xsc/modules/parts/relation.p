{ The relation O on arrays. It is Q unless some pair of components says otherwise. }
{each S: vector | matrix}
global operator $O (var a: $A$S; var b: $B$S) c: boolean;
  var i: integer;
  begin
    agree(lb(a), ub(a), lb(b), ub(b));
    c := $Q;
    for i := lb(a) to ub(a) do
      if (a[i] $O b[i - lb(a) + lb(b)]) <> $Q then c := not $Q
  end;
{end}
