module sparse_entries;

{ A sparse matrix as the list of its entries, in any order. Entries at one place are added, and
  those that are zero are ignored, so the list may be longer than needed. }

use i_ari;

global type
  sparse_entry = global record
    row, column: integer;
    value: interval
  end;
  sparse_matrix = global dynamic array [*] of sparse_entry;

{each T: real | interval}
global function entry (row, column: integer; value: $T): sparse_entry;
  begin
    entry.row := row;
    entry.column := column;
    entry.value := value
  end;
{end}

end.
