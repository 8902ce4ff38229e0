{ No function ends the run, or loses its true value, where its argument overflows. Each formula is
  zero at 900 for some constant of its interval, so `zeros` must not deny that with the code 0. }
{ too-big-for-zam2: the code of the solver does not fit the drums }
program test;

use i_ari, nonlinear;

var
  found: ivector[1..4];
  count, code, choice: integer;

function f (x: taylor): taylor;
  var u: taylor;
  begin
    u := exp(x);
    case choice of
      1: f := arsinh(u) - intval(900, 901);
      2: f := arcosh(u) - intval(900, 901);
      3: f := log2(u) - intval(1298, 1299);
      4: f := log10(u) - intval(390, 391);
      5: f := ln(power(u, 0.25)) - 225;
      6: f := ln(power(u, -0.25)) + 225;
      7: f := ln(ln(exp2(u))) - intval(899, 900);
      8: f := ln(ln(exp10(u))) - intval(900, 901);
      9: f := ln(abs(-u)) - 900;
      10: f := ln(arccot(u)) + intval(899, 901);
      11: f := ln(arcoth(u)) + intval(899, 901)
    end
  end;

begin
  for choice := 1 to 11 do
    begin
      zeros(f, intval(900), found, count, code);
      write(code)
    end;
  writeln  { prints: 1 1 1 1 1 1 1 1 1 1 1 }
end.
