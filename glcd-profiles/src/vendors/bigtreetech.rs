//! BigTreeTech.

use super::{MINI12864, common::*};

pub(super) const LISTED: &[Listed] = listed![BTT_MINI12864];

/// BigTreeTech's Mini12864: the 3D printer panel, on glass that needs the highest volume.
pub const BTT_MINI12864: St7565Profile = MINI12864
    .spec()
    .with_module(
        MINI12864
            .spec()
            .module
            .with_name("BTT-MINI12864")
            .with_vendor("BigTreeTech")
            .with_source("Marlin's settings")
            .with_sold_as(&["FYSETC Mini 12864 V2.1", "MKS Mini 12864 V3"])
            .with_caveats(&[
                "The pinout has only the display's signals.",
                "The glass is blank below volume 63.",
            ]),
    )
    .with_volume(63)
    .checked();
