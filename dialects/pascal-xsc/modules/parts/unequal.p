global operator <> ($V a: $A$S; $V b: $B$S) c: boolean; begin c := not (a = b) end;
