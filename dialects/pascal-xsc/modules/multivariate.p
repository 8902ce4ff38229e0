module multivariate;

{ Values of polynomials in several variables. The k-th term is p[k] times the product of the powers
  x[j]^exponents[k,j].

  The terms are summed in multiple-precision intervals, with as many digits as the cancellation
  takes. At a point the value is linear in the coefficients, so the bounds of its range are the
  values of two polynomials of bounds.

  The error code is 0 if each bound is within two units of the last place, and 1 if y holds the
  value but is wider. It is 2 after an overflow or a negative power of zero, when y stays as it
  was. }

use kernel, i_ari, mvi_ari, mpi_ari, overflow;

global type exponent_matrix = global dynamic array [*, *] of integer;

{ The sum of the terms' ranges over x. }
function total (var p: ivector; var exponents: exponent_matrix; var x: ivector;
                digits: integer): mpinterval;
  var
    k, j, n: integer;
    term, so_far: mpinterval;
  begin
    agree(lb(p), ub(p), lb(exponents), ub(exponents));
    agree(lb(x), ub(x), lb(exponents,2), ub(exponents,2));
    so_far := 0;
    for k := lb(p) to ub(p) do
      begin
        term := precise(p[k], digits);
        for j := lb(x) to ub(x) do
          begin
            n := exponents[lb(exponents) + k - lb(p), lb(exponents,2) + j - lb(x)];
            if n <> 0 then term := term * power(precise(x[j], digits), n)
          end;
        so_far := so_far + term
      end;
    total := so_far
  end;

{ The value at x. }
global procedure polyval (var p: rvector; var exponents: exponent_matrix; var x: rvector;
                          var y: interval; var errcode: integer);

  function value (digits: integer): mpinterval;
    begin
      value := total(intval(p), exponents, intval(x), digits)
    end;

  begin
    evaluate(value, y, errcode)
  end;

{ The range at x, for coefficients that are intervals. }
global procedure polyval (var p: ivector; var exponents: exponent_matrix; var x: rvector;
                          var y: interval; var errcode: integer);
  var
    k, low_code, high_code: integer;
    low, high: interval;
    lowest, highest: rvector[lb(p)..ub(p)];

  function has_negative_product (k: integer): boolean;
    var
      j: integer;
      negative: boolean;
    begin
      negative := false;
      for j := lb(x) to ub(x) do
        if (x[j] < 0) and odd(exponents[lb(exponents) + k - lb(p), lb(exponents,2) + j - lb(x)])
        then negative := not negative;
      has_negative_product := negative
    end;

  begin
    agree(lb(p), ub(p), lb(exponents), ub(exponents));
    agree(lb(x), ub(x), lb(exponents,2), ub(exponents,2));
    lowest := inf(p);
    highest := sup(p);
    for k := lb(p) to ub(p) do
      if has_negative_product(k) then
        begin
          lowest[k] := p[k].sup;
          highest[k] := p[k].inf
        end;
    polyval(lowest, exponents, x, low, low_code);
    polyval(highest, exponents, x, high, high_code);
    errcode := round(most(low_code, high_code));
    if errcode < 2 then y := low +* high
  end;

{ Over a box, the sum of the terms' ranges, which holds the range. The error code is 0 or 2. }
{each K: r | i}
global procedure polyval (var p: $Kvector; var exponents: exponent_matrix; var x: ivector;
                          var y: interval; var errcode: integer);
  const digits = 72;
  var
    found: interval;
    outer: leniency;
    value: mpinterval;
    q: ivector[lb(p)..ub(p)];
  begin
    q := p;
    value := total(q, exponents, x, digits);
    begin_lenient(outer);
    if is_defined(value) then found := intval(value);
    errcode := 2 * ord(has_overflowed or not is_defined(value));
    end_lenient(outer);
    if errcode = 0 then y := found
  end;
{end}

end.
