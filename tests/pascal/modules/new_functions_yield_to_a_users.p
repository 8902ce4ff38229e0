program yielding;
use i_ari, own_abs, derivatives;
begin
  write(inf(derivative(abs(variable(intval(2), 1)), 0)):4:1, log2:2)  { prints: 20.0 3 }
end.
