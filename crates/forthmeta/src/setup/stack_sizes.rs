//! `--stack` and `--return-stack`.

use anyhow::{Result, bail};
use forthmeta_image::Target;
use forthmeta_meta::Product;

use crate::setup::usage::wrong;

/// With fewer cells than this, the prompt could not compile a definition or report an error.
const LEAST_AT_PROMPT: u32 = 16;
/// Start-up code that sets up the stacks as they were asked for defines this constant.
const SUPPORT: &str = "MEASURED-STACKS?";

/// In cells. The board chooses a size that is not given.
#[derive(Clone, Copy, Debug, Default)]
pub struct StackSizes {
    pub data: Option<u32>,
    pub returns: Option<u32>,
}

impl StackSizes {
    fn given(self) -> impl Iterator<Item = (&'static str, u32)> {
        let options = [("--stack", self.data), ("--return-stack", self.returns)];
        options.into_iter().filter_map(|(option, cells)| Some((option, cells?)))
    }

    pub fn check_least(self, has_prompt: bool) -> Result<()> {
        match self.given().find(|&(_, cells)| cells == 0 || (has_prompt && cells < LEAST_AT_PROMPT)) {
            Some((option, _)) if has_prompt => {
                wrong(format!("{option} must be at least {LEAST_AT_PROMPT} cells, or with --entry 1"))
            }
            Some((option, _)) => wrong(format!("{option} must be at least 1 cell")),
            None => Ok(()),
        }
    }

    /// Refuses what cannot fit. A board adds up its needs in one cell, and some room is left so that the sum
    /// cannot wrap round. Whether the rest fits too is found by the build.
    pub fn check_most(self, target: &Target, ram: u32, is_native: bool) -> Result<()> {
        let [data, returns] = [self.data, self.returns].map(|cells| u64::from(cells.unwrap_or(0)));
        let calls = if is_native && target.call.uses_data_stack { returns } else { 0 };
        let wanted = (data + returns + calls) * u64::from(target.cell_units());
        let most = ram.min(target.address_space() / 8 * 7);
        if wanted > most.into() {
            let units = target.architecture.units();
            return wrong(format!(
                "the stacks would take {wanted} {units}, and there are at most {most} for them"
            ));
        }
        Ok(())
    }

    /// Refuses an image whose sources took no notice of the sizes.
    pub fn check_taken(self, product: &Product) -> Result<()> {
        if let Some((option, _)) = self.given().next()
            && !product.constants.contains_key(SUPPORT)
        {
            bail!(
                "this kernel or board sets up its stacks in its own way, so it cannot take {option}\n  \
                 help: start Forth with the LAUNCH, of the sources that `forthmeta sources` copies out"
            );
        }
        Ok(())
    }
}
