//! The files of the run-time library and of the built-in modules.

mod patterns;

use zam_backend::runtime::BIG_NUMBERS;
use zam_backend::{LibraryFile, library_file};
use zam_source::SourceFile;

const OWN_RUNTIME: &[LibraryFile] = &[
    library_file!("runtime/structures.zir"),
    library_file!("runtime/strings.zir"),
    library_file!("runtime/packed.zir"),
    library_file!("runtime/files.zir"),
    library_file!("runtime/byte_files.zir"),
    library_file!("runtime/text.zir"),
    library_file!("runtime/strict.zir"),
    library_file!("runtime/exact.zir"),
    library_file!("runtime/complex.zir"),
    library_file!("runtime/peaks.zir"),
    library_file!("runtime/precise.zir"),
];

/// What compiled code calls, beside the back end's own library.
pub fn runtime() -> Vec<LibraryFile> {
    [OWN_RUNTIME, BIG_NUMBERS].concat()
}

const FILES: &[LibraryFile] = &[
    library_file!("modules/standard.p"),
    library_file!("modules/kernel.p"),
    library_file!("modules/c_ari.p"),
    library_file!("modules/i_ari.p"),
    library_file!("modules/ci_ari.p"),
    library_file!("modules/mv_ari.p"),
    library_file!("modules/mvc_ari.p"),
    library_file!("modules/mvi_ari.p"),
    library_file!("modules/mvci_ari.p"),
    library_file!("modules/lss.p"),
    library_file!("modules/polynomials.p"),
    library_file!("modules/derivatives.p"),
    library_file!("modules/nonlinear.p"),
    library_file!("modules/eigen.p"),
    library_file!("modules/quadrature.p"),
    library_file!("modules/minimum.p"),
    library_file!("modules/singular_integrals.p"),
    library_file!("modules/terms.p"),
    library_file!("modules/initial_values.p"),
    library_file!("modules/boundary_values.p"),
    library_file!("modules/integral_equations.p"),
    library_file!("modules/optimisation.p"),
    library_file!("modules/sparse.p"),
    library_file!("modules/mpi_ari.p"),
    library_file!("modules/spectra.p"),
    library_file!("modules/multivariate.p"),
    library_file!("modules/interval_polynomials.p"),
    library_file!("modules/inner/angles.p"),
    library_file!("modules/inner/boxes.p"),
    library_file!("modules/inner/centred.p"),
    library_file!("modules/inner/curvature.p"),
    library_file!("modules/inner/eigen_proofs.p"),
    library_file!("modules/inner/either_kind.p"),
    library_file!("modules/inner/flows.p"),
    library_file!("modules/inner/gauss_rule.p"),
    library_file!("modules/inner/graphs.p"),
    library_file!("modules/inner/long_functions.p"),
    library_file!("modules/inner/long_intervals.p"),
    library_file!("modules/inner/long_numbers.p"),
    library_file!("modules/inner/objectives.p"),
    library_file!("modules/inner/one_variable.p"),
    library_file!("modules/inner/operations.p"),
    library_file!("modules/inner/overflow.p"),
    library_file!("modules/inner/pieces.p"),
    library_file!("modules/inner/plans.p"),
    library_file!("modules/inner/polynomial_zeros.p"),
    library_file!("modules/inner/quotients.p"),
    library_file!("modules/inner/recordings.p"),
    library_file!("modules/inner/rectangles.p"),
    library_file!("modules/inner/recurrences.p"),
    library_file!("modules/inner/schur.p"),
    library_file!("modules/inner/spans.p"),
    library_file!("modules/inner/sparse_bounds.p"),
    library_file!("modules/inner/sparse_entries.p"),
    library_file!("modules/inner/sparse_factors.p"),
    library_file!("modules/inner/systems.p"),
    library_file!("modules/inner/taylor_steps.p"),
    library_file!("modules/inner/taylor_type.p"),
    library_file!("modules/inner/term_type.p"),
    library_file!("modules/inner/unbounded.p"),
    library_file!("modules/inner/variables.p"),
    library_file!("modules/parts/arrays.p"),
    library_file!("modules/parts/blow.p"),
    library_file!("modules/parts/componentwise.p"),
    library_file!("modules/parts/enclosures.p"),
    library_file!("modules/parts/function.p"),
    library_file!("modules/parts/mixed.p"),
    library_file!("modules/parts/order.p"),
    library_file!("modules/parts/orders.p"),
    library_file!("modules/parts/pairing.p"),
    library_file!("modules/parts/points.p"),
    library_file!("modules/parts/products.p"),
    library_file!("modules/parts/relation.p"),
    library_file!("modules/parts/sets.p"),
    library_file!("modules/parts/unequal.p"),
    library_file!("modules/parts/widening.p"),
];

/// By its path under `modules/`, without the extension.
fn find(name: &str) -> Option<&'static LibraryFile> {
    FILES.iter().find(|file| {
        file.name
            .strip_prefix("modules/")
            .and_then(|own| own.strip_suffix(".p"))
            == Some(name)
    })
}

/// Whether a program may use this built-in module. Those in `modules/inner/` serve only the others.
pub fn is_public(name: &str) -> bool {
    find(name).is_some()
}

/// The source of a built-in module, public or inner.
pub fn module(name: &str) -> Option<SourceFile> {
    let file = find(name).or_else(|| find(&format!("inner/{name}")))?;
    Some(SourceFile::new(file.name, patterns::expanded(file.text)))
}

#[test]
fn every_routine_of_every_module_is_well_typed() {
    let names = FILES
        .iter()
        .filter_map(|file| file.name.strip_prefix("modules/")?.strip_suffix(".p"));
    let public = Vec::from_iter(names.filter(|name| !name.contains('/') && *name != "standard"));
    let source = SourceFile::new(
        "all.p",
        format!("program all; use {}; begin end.", public.join(", ")),
    );
    let options = crate::Options::new(zam_emulator::Model::Zam2x);
    let (module, _, messages) =
        crate::translate::translate(&source, &options, &|_| Err(String::new()));
    assert!(messages.is_empty(), "{}", messages[0]);
    assert_eq!(zam_backend::verify(module, &runtime()), Ok(()));
}
