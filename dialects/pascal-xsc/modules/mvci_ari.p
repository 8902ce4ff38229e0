module mvci_ari;

{ Complex interval vectors and matrices. }

use kernel, ci_ari;

{each C: ci}
  {include arrays}
  {include blow}
  {each A: r | c | i}
    {include widening}
  {end}
  {each F A B: compl i i | compl r i | compl i r | intval c c | intval r c | intval c r}
    {include pairing}
  {end}
  {each A B O: r c +* | c r +* | c c +*}
    {include componentwise}
  {end}
  {each A B: r ci | ci r | c i | i c | c ci | ci c | i ci | ci i | ci ci}
    {include enclosures}
  {end}
  {each A B O Q: r ci in true | c i in true | c ci in true}
    {include relation}
  {end}
  {each A B: i ci | ci i | ci ci}
    {include sets}
  {end}
  {each A B: i ci | ci i | ci ci}
    {include orders}
  {end}
{end}
{each F A C: compl i ci | intval c ci | re ci i | im ci i | inf ci c | sup ci c | mid ci c | diam ci r | conj ci ci}
  {include function}
{end}
global function herm (var a: cimatrix): cimatrix[lb(a,2)..ub(a,2), lb(a)..ub(a)]; begin herm := transp(conj(a)) end;

end.
