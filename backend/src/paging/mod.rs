//! All that differs on the real ZAM-2. The lines for the wide machine, number routines included,
//! are translated once more: code is cut into segments that a kernel fetches, and each word that
//! the store has no room for goes to and from the drum.

mod characters;
mod code;
mod cut;
mod flow;
mod gather;
mod placement;
mod plan;
mod rehearsal;
mod resolve;
mod rewrite;
mod segment;
mod storage;
mod write;

use zam_sas::LibraryFile;

pub(crate) use self::characters::code_tables;
use self::flow::Flow;
use self::plan::{PROGRAM_WORDS, too_big};
use crate::generate::Generated;
use crate::library_file;

/// The routines that print and read, in place of the wide machine's.
pub(crate) const DEVICES: LibraryFile = library_file!("paging/teleprinter.zir");

/// The program for the ZAM-2 that does what one for the wide machine does.
pub(crate) fn page(wide: Generated) -> Result<Generated, String> {
    let mut code = resolve::resolve(gather::gather(wide.lines)?)?;
    if code.steps.len() > PROGRAM_WORDS {
        let what = "the program needs more than";
        return Err(too_big(what, code.steps.len(), PROGRAM_WORDS));
    }
    let flow = Flow::of(&code);
    storage::place(&mut code, &flow)?;
    let segments = cut::cut(&code, &flow);
    let numbers = placement::numbers(&code, &flow, &segments);
    write::program(&code, &flow, &segments, &numbers, wide.map)
}
