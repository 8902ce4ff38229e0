{ Rump's expression, in which 36 digits cancel, to the last bit }
program rump;

use i_ari, mpi_ari;

var
  proved: interval;
  errcode: integer;

function plain (a, b: real): real;
  var b2, b4: real;
  begin
    b2 := sqr(b);
    b4 := sqr(b2);
    plain := 333.75 * b4 * b2 + sqr(a) * (11 * sqr(a) * b2 - b4 * b2 - 121 * b4 - 2)
      + 5.5 * sqr(b4) + a / (2 * b)
  end;

{ `evaluate` calls this with more digits, until they are enough. }
function formula (digits: integer): mpinterval;
  var a, b: mpinterval;
  begin
    a := precise(77617, digits);
    b := precise(33096, digits);
    formula := 333.75 * power(b, 6)
      + sqr(a) * (11 * sqr(a) * sqr(b) - power(b, 6) - 121 * power(b, 4) - 2)
      + 5.5 * power(b, 8) + a / (2 * b)
  end;

begin
  writeln('floating point: ', plain(77617, 33096));
  evaluate(formula, proved, errcode);
  if errcode = 0 then writeln('proved:        ', proved) else writeln('no proof')
end.
