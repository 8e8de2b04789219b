//! The catalogue that never grows.

use crate::{
    Catalogue,
    Profile::{Ks0108, St7565},
    vendors::*,
};

/// A fixed list of 28 KS0108 and ST7565 modules.
#[deprecated = "use `named` for every module, or `parts!` for a list of your own"]
pub const BUILT_IN: Catalogue = Catalogue::new(&[
    Ks0108(&ERM19264_1),
    Ks0108(&GDM12864A),
    Ks0108(&HJ19264A),
    Ks0108(&JHD19264A),
    Ks0108(&LM19264A),
    Ks0108(&MBG06428B),
    Ks0108(&NHD_12864AZ_FL_YBW),
    Ks0108(&PGM12864A_NSW_BBW_01),
    Ks0108(&WG12864B),
    Ks0108(&KS0108_128X128),
    Ks0108(&KS0108_128X64_HIGH),
    Ks0108(&KS0108_128X64_LOW),
    Ks0108(&KS0108_240X64),
    St7565(&ADAFRUIT_250),
    St7565(&EA_DOGL128),
    St7565(&EA_DOGM128),
    St7565(&EA_DOGM132),
    St7565(&EA_DOGS102),
    St7565(&ERC12864_1),
    St7565(&GMG12864_06D),
    St7565(&JLX12864G_1509),
    St7565(&JLX12864G_330),
    St7565(&MINI12864),
    St7565(&NHD_C12832A1Z),
    St7565(&NHD_C12864A1Z),
    St7565(&PIMORONI_GFX_HAT),
    St7565(&XRDG_G12864B2FDTGWSNN_10),
    St7565(&BTT_MINI12864),
]);

/// What `profile!` searches.
#[doc(hidden)]
pub const __EVERY_PROFILE: Catalogue = BUILT_IN.with(&[
    St7565(&ERC12864FSF_20),
    St7565(&ERC13232),
    Ks0108(&AGM1264F),
    St7565(&DISPLAYTECH_64128N),
    St7565(&KS0713_128X64),
    St7565(&LG132643),
    St7565(&LM6063),
    St7565(&LW12832),
    St7565(&LX12864),
    St7565(&OS12864),
    St7565(&SDGG12232_07),
    St7565(&ST7567_64X32),
    St7565(&TG12864R),
    St7565(&TM9665ACC),
    St7565(&ZOLEN_128X64),
    St7565(&AZSMZ_12864),
    St7565(&EMOTION_TECH_LCD),
    St7565(&VIKI2),
    St7565(&FYSETC_MINI12864),
    St7565(&MINIVIKI),
    St7565(&MKS_MINI12864),
    St7565(&WYH_L12864),
]);
