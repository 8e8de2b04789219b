//! What the user tells `learn`.

use glcd_sim::Interface;

/// What the user knows of a module. Each field is the `glcd learn` option of that name.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Hints {
    /// The profile's name, if not `MY-LCD`.
    pub name: Option<String>,
    /// The width and the height of the glass.
    pub size: Option<(u32, u32)>,
    /// The chip, such as `ST7567`. It is taken even if the commands do not fit.
    pub controller: Option<String>,
    /// For code: the bus. A recording's is in its [`Options`](crate::Options).
    pub bus: Option<Interface>,
    /// For code: names and their values, as C spells them. They override the text's own.
    pub define: Vec<(String, String)>,
    /// For code: the function or table that is the start-up, such as `init` or `Oled.init`.
    pub function: Option<String>,
}
