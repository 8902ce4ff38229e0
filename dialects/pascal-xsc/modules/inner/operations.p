module operations;

{ The operations of which a term is made, and their values on intervals. }

use kernel, i_ari;

global type
  operation = global (
    op_constant, op_variable, op_failure,
    op_sum, op_difference, op_product, op_quotient, op_negation, op_sqr,
    { From here on, an operation is a function of its first operand, and has a slope. }
    op_power, op_abs, op_sign, op_sqrt, op_exp, op_exp2, op_exp10, op_ln, op_log2, op_log10,
    op_sin, op_cos, op_tan, op_cot, op_arcsin, op_arccos, op_arctan, op_arccot,
    op_sinh, op_cosh, op_tanh, op_coth, op_arsinh, op_arcosh, op_artanh, op_arcoth);

{ Whether the operation is defined at every point of a and b. }
global function is_defined (op: operation; var a, b: interval): boolean;
  begin
    case op of
      op_failure: is_defined := false;
      op_quotient: is_defined := not (0 in b);
      op_power: is_defined := (a.inf > 0) or (a.inf = 0) and (b.inf > 0);
      op_sign, op_coth: is_defined := not (0 in a);
      op_sqrt: is_defined := a.inf >= 0;
      op_ln, op_log2, op_log10: is_defined := a.inf > 0;
      op_tan: is_defined := not (0 in cos(a));
      op_cot: is_defined := not (0 in sin(a));
      op_arcsin, op_arccos: is_defined := magnitude(a) <= 1;
      op_arcosh: is_defined := a.inf >= 1;
      op_artanh: is_defined := magnitude(a) < 1;
      op_arcoth: is_defined := mignitude(a) > 1;
      else: is_defined := true
    end
  end;

function real_power (var a, b: interval): interval;
  begin
    if a.inf > 0 then real_power := exp(b * ln(a))
    else if a.sup = 0 then real_power := 0
    else real_power := 0 +* exp(b * ln(intval(a.sup)))
  end;

{ The range of an operation that is defined. One with a single operand ignores b. }
global function applied (op: operation; var a, b: interval): interval;
  begin
    case op of
      op_sum: applied := a + b;
      op_difference: applied := a - b;
      op_product: applied := a * b;
      op_quotient: applied := a / b;
      op_negation: applied := -a;
      op_power: applied := real_power(a, b);
      {each F: sqr | abs | sqrt | exp | exp2 | exp10 | ln | log2 | log10 | sin | cos | tan | cot
            | arcsin | arccos | arctan | arccot | sinh | cosh | tanh | coth | arsinh | arcosh
            | artanh | arcoth}
      op_$F: applied := $F(a);
      {end}
      op_sign: applied := sign(a.inf)
    end
  end;

end.
