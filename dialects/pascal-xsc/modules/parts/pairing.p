{ The function F of each pair of components, from the kinds A and B to the kind C. }
{each S D: vector ~ | matrix ,lb(a,2)..ub(a,2)}
global function $F (var a: $A$S; var b: $B$S): $C$S[lb(a)..ub(a)$D];
  var i: integer;
  begin
    agree(lb(a), ub(a), lb(b), ub(b));
    for i := lb(a) to ub(a) do $F[i] := $F(a[i], b[i - lb(a) + lb(b)])
  end;
{end}
