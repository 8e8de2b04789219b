//! The control panels of 3D printers. Marlin's contrast of 0 to 255 is four times the volume.

use super::{MINI12864, common::*};

pub(super) const LISTED: &[Listed] = listed![
    AZSMZ_12864,
    EMOTION_TECH_LCD,
    FYSETC_MINI12864,
    MINIVIKI,
    MKS_MINI12864,
    VIKI2,
    WYH_L12864,
];

const MARLIN: &str = "Marlin's settings";

const fn panel(name: &'static str) -> Module {
    full_height(name, 128, Bias::NINTH).with_source(MARLIN)
}

/// A panel that Marlin starts as it does Displaytech's 64128N.
const fn on_st7565(module: Module) -> St7565Spec {
    St7565Spec::new(
        module.with_inferred(&[RATIO_AS_AFTER_RESET]),
        Variant::St7565,
    )
    .with_orientation(Orientation::new(Normal, Reversed, 0))
    .with_staged_power(STAGED)
    .with_interfaces(&[Interface::Spi])
}

/// A panel that Marlin starts as it does the Mini12864.
const fn mini(module: Module) -> St7565Spec {
    MINI12864.spec().with_module(module)
}

/// The AZSMZ 12864.
pub const AZSMZ_12864: St7565Profile = on_st7565(panel("AZSMZ-12864")).with_volume(47).checked();

/// eMotion Tech's panel.
pub const EMOTION_TECH_LCD: St7565Profile = VIKI2
    .spec()
    .with_module(panel("EMOTION-TECH-LCD").with_vendor("eMotion Tech"))
    .with_ratio(7)
    .checked();

/// FYSETC's Mini 12864, up to version 2.0. It has an ST7567, and is started as a UC1701.
pub const FYSETC_MINI12864: St7565Profile = mini(
    panel("FYSETC-MINI12864")
        .with_vendor("FYSETC")
        .with_inferred(&[Inference::new(
            "variant",
            "FYSETC fits an ST7567. Marlin starts it as a UC1701, and that start-up suits both chips.",
        )])
        .with_caveats(&[
            "Marlin allows no volume below 45.",
            "Version 2.1 needs volume 63: use BTT-MINI12864.",
        ]),
)
.with_volume(55)
.checked();

/// The miniVIKI.
pub const MINIVIKI: St7565Profile =
    on_st7565(panel("MINIVIKI").with_caveats(&["Marlin allows volumes of 18 to 28."]))
        .with_volume(23)
        .checked();

/// MKS's Mini 12864, versions 1 and 2, and the Ender-2's own panel.
pub const MKS_MINI12864: St7565Profile = mini(
    panel("MKS-MINI12864")
        .with_vendor("MKS")
        .with_sold_as(&["Ender-2", "MKS LCD12864A", "MKS LCD12864B"])
        .with_caveats(&[
            "For the MKS LCD12864A and LCD12864B, Marlin sets volume 51.",
            "Version 3 needs volume 63: use BTT-MINI12864.",
        ]),
)
.with_volume(48)
.checked();

/// The Viki 2.
pub const VIKI2: St7565Profile = on_st7565(
    panel("VIKI2")
        .with_caveats(&["If the picture is four dots too far left, set the first column to 4."]),
)
.with_volume(35)
.checked();

/// The WYH L12864, whose glass starts at column 4.
pub const WYH_L12864: St7565Profile = on_st7565(panel("WYH-L12864"))
    .with_orientation(Orientation::new(Normal, Reversed, 4))
    .with_volume(47)
    .checked();
