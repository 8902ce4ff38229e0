program t(output);
begin
  halt(2)  { warning: does not predefine halt }
  { fails: the program halts with the code 2 }
end.
