module own_abs;
use i_ari, derivatives;

global const log2 = 3;

{ Not the usual one, so that a test can tell them apart. }
global function abs (u: taylor): taylor;
  begin
    abs := 10 * u
  end;

end.

{ command: check }
{ status: 0 }
