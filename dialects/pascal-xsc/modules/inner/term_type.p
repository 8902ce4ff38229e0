module term_type;

{ The types that the module terms passes on to its users. The fields are not for programs. }

use graphs;

global type
  term = global record
    of_recording: integer;  { 0 for a constant, and -1 for a term that has no value }
    as_node: link;
    as_constant: interval
  end;
  term_vector = global dynamic array [*] of term;

end.
