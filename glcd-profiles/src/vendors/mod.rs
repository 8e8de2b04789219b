//! A file for each vendor, and the list of them all.

mod common;
mod newhaven;
mod rcl;
mod xiamen_ocular;
mod xiamen_precise;
mod xrd;

pub use newhaven::*;
pub use rcl::*;
pub use xiamen_ocular::*;
pub use xiamen_precise::*;
pub use xrd::*;

use crate::Profile::{self, Ks0108, St7565};

pub(crate) const ALL: &[Profile] = &[
    Ks0108(&GDM12864A),
    Ks0108(&MBG06428B),
    Ks0108(&NHD_12864AZ_FL_YBW),
    Ks0108(&PGM12864A_NSW_BBW_01),
    St7565(&XRDG_G12864B2FDTGWSNN_10),
];
