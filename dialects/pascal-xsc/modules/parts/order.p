{ The other comparisons, from = and <=. }
global operator < ($V a: $A$S; $V b: $B$S) c: boolean; begin c := (a <= b) and (a <> b) end;
global operator > ($V a: $A$S; $V b: $B$S) c: boolean; begin c := (b <= a) and (a <> b) end;
global operator >= ($V a: $A$S; $V b: $B$S) c: boolean; begin c := b <= a end;
