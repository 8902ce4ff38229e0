module mvi_ari;

{ Interval vectors and matrices. }

use kernel, i_ari;

{each A B C F O: r r i intval +*}
  {include arrays}
  {include widening}
  {include pairing}
  {include blow}
  {include componentwise}
{end}
{each F A C: intval r i | inf i r | sup i r | mid i r | diam i r}
  {include function}
{end}

{each A B C: r i i | i r i | i i i}
  {include enclosures}
{end}
{each A B O Q: r i in true}
  {include relation}
{end}
{each A B C: i i i}
  {include sets}
  {include orders}
{end}

end.
