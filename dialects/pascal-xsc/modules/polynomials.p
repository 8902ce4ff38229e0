module polynomials;

{ Values and zeros of polynomials. The first component of a vector is the constant term. }

use kernel, c_ari, i_ari, ci_ari, mvc_ari;

function is_tight (y: interval): boolean; begin is_tight := y.sup <= succ(succ(y.inf)) end;
function is_tight (y: cinterval): boolean;
  begin is_tight := is_tight(y.re) and is_tight(y.im) or (diam(y) <= 1e-32 * abs(y).inf) end;

{ Horner's scheme is a triangular system, which is corrected by its exact residues until the value is tight (Boehm,
  "Evaluation of Arithmetic Expressions with Maximum Accuracy"). y always holds the value; the error code is 1 if it is
  wider than two units of the last place. }
{each K E: r i | c ci}
global procedure polyval (var p: $Kvector; t: $Kscalar; var y: $Escalar; var errcode: integer);
  const rounds = 12;
  var i, j, k: integer; rest: $Escalar; x: $Kmatrix[1..rounds, lb(p)..ub(p) + 1];
  begin
    k := 0;
    repeat
      rest := 0;
      for i := ub(p) downto lb(p) do
        begin
          rest := ##(p[i] + t * rest + for j := 1 to k sum (t * x[j, i + 1] - x[j, i]));
          x[k + 1, i] := mid(rest)
        end;
      y := ##(rest + for j := 1 to k sum (x[j, lb(p)]));
      k := k + 1
    until is_tight(y) or (k = rounds);
    errcode := ord(not is_tight(y))
  end;
{end}

{ Newton's method from a start, and then Krawczyk's test: if -r p(z) + (1 - r p'(z + Y)) Y lies in the interior of Y,
  which holds 0, then z + Y holds exactly one zero, and that is simple. The error code is 0 with that proof, else 1. }
global procedure polyzero (var p: cvector; z: complex; var zero: cinterval; var errcode: integer);
  label 9, 10;
  var step: integer; r, change: complex; value, first, y, box: cinterval;

  function slope (z: cinterval): cinterval;
    var i, power: integer; s: cinterval;
    begin
      s := 0;
      for i := ub(p) downto lb(p) + 1 do begin power := i - lb(p); s := ##(s * z + power * p[i]) end;
      slope := s
    end;

  begin
    step := 0;
    repeat
      if ln(1 + abs(z)) * (ub(p) - lb(p)) > 400 then goto 9;
      polyval(p, z, value, errcode);
      r := mid(slope(intval(z)));
      if abs(r) <= 1e-200 * (1e-100 + abs(mid(value))) then goto 9;
      r := 1 / r;
      change := r * mid(value);
      step := step + 1;
      if (abs(change) > 2e-16 * abs(z)) and (step < 60) then z := z - change else step := 60
    until step = 60;
    first := -r * value;
    y := first;
    for step := 1 to 8 do
      begin
        box := blow(y +* 0, 0.1);
        if diam(box) > 1 + abs(z) then goto 9;
        y := first + (1 - r * slope(z + box)) * box;
        if y in box then begin zero := z + y; errcode := 0; goto 10 end
      end;
  9: errcode := 1;
  10:
  end;

{ All zeros, from the iteration of Weierstrass. The error code is 0 if each is proved simple and no two enclosures meet,
  so that they are all; 1 if not; and 2 if the last coefficient is zero. }
global procedure polyzeros (var p: cvector; var zeros: civector; var errcode: integer);
  var n, i, j, step: integer; radius, moved: real; value, product: complex; z: cvector[lb(zeros)..ub(zeros)];
  begin
    agree(lb(p) + 1, ub(p), lb(zeros), ub(zeros));
    n := ub(p) - lb(p);
    errcode := 2 * ord(p[ub(p)] = 0);
    if errcode = 0 then
      begin
        radius := 1e-10;
        for i := 1 to n do
          if p[ub(p) - i] <> 0 then radius := most(radius, exp((ln(abs(p[ub(p) - i])) - ln(abs(p[ub(p)]))) / i));
        for i := lb(z) to ub(z) do z[i] := radius * exp(compl(0, 0.4 + 6.283185307 * (i - lb(z)) / n));
        step := 0;
        repeat
          moved := 0; step := step + 1;
          for i := lb(z) to ub(z) do
            begin
              value := 0; product := p[ub(p)];
              for j := ub(p) downto lb(p) do value := #*(value * z[i] + p[j]);
              for j := lb(z) to ub(z) do if j <> i then product := product * (z[i] - z[j]);
              if abs(product) * 4 * radius > abs(value) then value := value / product else value := compl(0, radius / 8);
              z[i] := z[i] - value;
              moved := most(moved, abs(value) / (abs(z[i]) + 1e-20 * radius))
            end
        until (moved < 1e-9) or (step = 40 + 5 * n);
        for i := lb(z) to ub(z) do
          if errcode = 0 then
            begin
              polyzero(p, z[i], zeros[i], errcode);
              for j := lb(z) to i - 1 do if not (zeros[i] >< zeros[j]) then errcode := 1
            end
      end
  end;

global procedure polyzero (var p: rvector; z: complex; var zero: cinterval; var errcode: integer);
  begin polyzero(compl(p), z, zero, errcode) end;

global procedure polyzeros (var p: rvector; var zeros: civector; var errcode: integer);
  begin polyzeros(compl(p), zeros, errcode) end;

end.
