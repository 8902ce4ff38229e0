//! The tests of the built command that need more than one source file and its expected result.

mod algol68_files;
mod algol68_includes;
mod algol68_long;
mod common;
mod examples;
mod forms;
mod inputs;
mod iverson;
mod manifests;
mod manual;
mod memory;
mod new_variables;
mod odd_sources;
mod paging;
mod pascal_files;
mod pascal_packed;
mod pascal_strict;
mod running;
mod stored;
mod terminal;
mod verified;
