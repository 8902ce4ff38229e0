module mvc_ari;

{ Complex vectors and matrices. }

use kernel, c_ari;

{each A B C F: r r c compl}
  {include arrays}
  {include widening}
  {include pairing}
{end}
{each F A C: compl r c | re c r | im c r | conj c c}
  {include function}
{end}
global function herm (var a: cmatrix): cmatrix[lb(a,2)..ub(a,2), lb(a)..ub(a)]; begin herm := transp(conj(a)) end;

{each A B C: r c c | c r c | c c c}
  {include points}
{end}
{each A B: r c | c r | c c}
  {include orders}
{end}

end.
