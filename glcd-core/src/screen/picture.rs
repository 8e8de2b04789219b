//! How the picture lies on the glass: rotation, mirroring, inversion and scrolling.

use embedded_graphics_core::{image::GetPixel, prelude::*};

use super::{Screen, status::Doubt};
use crate::{Buffer, Panel, Rotation, Settings, WholeFrame, draw::Turn};

/// The flips and the inversion that the controller is to do from the next flush.
#[derive(Clone, Copy, Debug)]
pub struct HardwareLook(u8);

impl HardwareLook {
    pub const PLAIN: Self = Self(0);

    const MIRROR_X: u8 = 1;
    const MIRROR_Y: u8 = 2;
    const INVERTED: u8 = 4;

    fn has(self, flag: u8) -> bool {
        self.0 & flag != 0
    }

    fn set(&mut self, flag: u8, on: bool) {
        self.0 = self.0 & !flag | (u8::from(on) * flag);
    }

    #[inline]
    pub fn apply_to(self, settings: &mut Settings) {
        settings.mirror_x = self.has(Self::MIRROR_X);
        settings.mirror_y = self.has(Self::MIRROR_Y);
        settings.inverted = self.has(Self::INVERTED);
    }
}

impl<D: Panel, B: Buffer> Screen<D, B> {
    /// How far the picture is turned.
    ///
    #[doc = example!("screen.set_rotation(Rotation::Deg90);", "assert_eq!(screen.rotation(), Rotation::Deg90);")]
    pub fn rotation(&self) -> Rotation {
        self.turn().rotation()
    }

    /// Turns the picture. A change clears the frame, since its shape may differ: draw it again.
    ///
    #[doc = example!("screen.set_rotation(Rotation::Deg90);", "assert_eq!(screen.size(), Size::new(64, 128));")]
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.orient(Turn::new(rotation, self.turn().mirrored()));
    }

    /// Swaps left and right as the viewer sees them. A change clears the frame: draw it again.
    ///
    #[doc = example!(
        "screen.set_mirrored(true);",
        "screen.render(|canvas| Pixel(Point::zero(), BinaryColor::On).draw(canvas))?;",
        "assert!(sim.glass().dot(127, 0));",
    )]
    pub fn set_mirrored(&mut self, mirrored: bool) {
        self.orient(Turn::new(self.rotation(), mirrored));
    }

    /// Shows every dot as its opposite, whether it is drawn already or later.
    ///
    #[doc = example!("screen.set_inverted(true);", "screen.flush()?;", "assert!(sim.glass().dot(0, 0));")]
    pub fn set_inverted(&mut self, inverted: bool) {
        if self.capabilities().hardware_inversion {
            self.hardware_look.set(HardwareLook::INVERTED, inverted);
        } else {
            // A page buffer has sent the pages above as they were.
            self.cursor.rendering &= B::WHOLE || inverted == self.canvas.inverted_in_software();
            self.canvas_mut().set_inverted(inverted);
        }
    }

    /// What software and the controller do between them.
    fn turn(&self) -> Turn {
        let (software, hardware) = (self.canvas.software_turn(), self.hardware_look);
        software.flipped(
            hardware.has(HardwareLook::MIRROR_X),
            hardware.has(HardwareLook::MIRROR_Y),
        )
    }

    fn orient(&mut self, mut turn: Turn) {
        if turn == self.turn() {
            return;
        }
        if self.capabilities().hardware_mirroring {
            self.hardware_look
                .set(HardwareLook::MIRROR_X, turn.flips_x());
            self.hardware_look
                .set(HardwareLook::MIRROR_Y, turn.flips_y());
            turn = turn.without_flips();
            // A hardware flip can move the glass to other columns of RAM.
            self.status.doubt = Doubt::All;
        }
        self.cursor.rendering = false;
        self.canvas_mut().orient(turn);
    }
}

impl<D: Panel, B: WholeFrame> Screen<D, B> {
    /// Moves the picture up by `rows`, or down if negative. What leaves at one edge comes back at
    /// the other, and (0, 0) stays the top left corner.
    ///
    /// This costs one command where [`hardware_scroll`](crate::Capabilities::hardware_scroll) is set
    /// and the picture is not on its side. Otherwise the frame is moved and sent again.
    ///
    #[doc = example!(
        "Pixel(Point::new(0, 10), BinaryColor::On).draw(&mut screen)?;",
        "screen.scroll(8);",
        "screen.flush()?;",
        "assert!(sim.glass().dot(0, 2));",
    )]
    pub fn scroll(&mut self, rows: i32) {
        let by_start_line = self.capabilities().hardware_scroll;
        self.canvas_mut().scroll(rows, by_start_line);
    }

    /// The bytes of the picture that the next flush leaves on the glass, laid out as a
    /// [`Bitmap`](crate::Bitmap) of the screen's [`size`](OriginDimensions::size).
    ///
    /// They are in drawing coordinates, however the picture is turned, mirrored or scrolled. A one
    /// is a dot that shows as on, so [`set_inverted`](Self::set_inverted) flips them.
    ///
    #[doc = example!(
        "screen.set_rotation(Rotation::Deg90);",
        "Pixel(Point::new(2, 9), BinaryColor::On).draw(&mut screen)?;",
        "let bytes: Vec<u8> = screen.screenshot().collect();",
        "assert_eq!((bytes.len(), bytes[64 + 2]), (1024, 0b10));",
    )]
    pub fn screenshot(&self) -> impl Iterator<Item = u8> {
        let inverted =
            self.canvas.inverted_in_software() || self.hardware_look.has(HardwareLook::INVERTED);
        let byte = move |x, top| {
            let shows = |&bit: &i32| {
                let dot = self.pixel(Point::new(x, top + bit));
                dot.is_some_and(|colour| colour.is_on() != inverted)
            };
            (0..8).filter(shows).fold(0, |byte, bit| byte | 1 << bit)
        };
        let Size { width, height } = self.size();
        let tops = (0..height as i32).step_by(8);
        tops.flat_map(move |top| (0..width as i32).map(move |x| byte(x, top)))
    }
}
