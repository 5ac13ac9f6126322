//! The stock kernels.

use crate::support::{Folder, TARGETS};

#[test]
fn the_main_job() {
    for target in TARGETS {
        let folder = Folder::new();
        folder.forthmeta(&format!("build --target {target} kernel.fs"), "").ok();
        let image = std::fs::read_dir(folder.path("")).unwrap().next().unwrap().unwrap().file_name();
        let answer =
            folder.forthmeta(&format!("run --target {target} {}", image.display()), "6 7 * .\n").ok();
        assert_eq!(answer, "\nforthmeta\n6 7 * . 42  ok\n");
    }
}
