module mv_ari;

{ Real vectors and matrices. }

use kernel;

{each A B C: r r r}
  {include arrays}
  {include points}
  {include orders}
{end}

global function vnull (n: integer): rvector[1..n]; begin end;
global function null (n: integer): rmatrix[1..n, 1..n]; begin end;
global function null (n, m: integer): rmatrix[1..n, 1..m]; begin end;
global function id (n: integer): rmatrix[1..n, 1..n]; begin id := unit_matrix(n, n) end;
global function id (n, m: integer): rmatrix[1..n, 1..m]; begin id := unit_matrix(n, m) end;

end.
