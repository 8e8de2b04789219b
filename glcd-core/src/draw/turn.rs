//! Rotation and mirroring.

/// How far the picture is turned clockwise on the glass.
///
#[doc = example!(
    "screen.set_rotation(Rotation::Deg90);",
    "screen.render(|canvas| Pixel(Point::zero(), BinaryColor::On).draw(canvas))?;",
    "assert!(sim.glass().dot(127, 0));",
)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// The top of the picture is at the right edge of the glass.
    Deg90,
    /// Upside down.
    Deg180,
    /// The top of the picture is at the left edge of the glass.
    Deg270,
}

/// A rotation, mirrored or not, as what is done to each dot: transposed, then flipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Turn(u8);

impl Turn {
    pub const UPRIGHT: Self = Self(0);

    const FLIP_X: u8 = 1;
    const FLIP_Y: u8 = 2;
    const TRANSPOSED: u8 = 4;

    pub fn new(rotation: Rotation, mirrored: bool) -> Self {
        let (turn, viewers_x) = match rotation {
            Rotation::Deg0 => (0, Self::FLIP_X),
            Rotation::Deg90 => (Self::TRANSPOSED | Self::FLIP_X, Self::FLIP_Y),
            Rotation::Deg180 => (Self::FLIP_X | Self::FLIP_Y, Self::FLIP_X),
            Rotation::Deg270 => (Self::TRANSPOSED | Self::FLIP_Y, Self::FLIP_Y),
        };
        Self(if mirrored { turn ^ viewers_x } else { turn })
    }

    /// The lowest three bits of a byte.
    pub const fn bits(self) -> u8 {
        self.0
    }

    #[inline]
    pub fn from_bits(bits: u8) -> Self {
        Self(bits & (Self::FLIP_X | Self::FLIP_Y | Self::TRANSPOSED))
    }

    /// Mirroring leaves the viewer's up and down alone, so they tell the rotation.
    pub fn rotation(self) -> Rotation {
        match (self.transposed(), self.flips_viewers_y()) {
            (false, false) => Rotation::Deg0,
            (true, true) => Rotation::Deg90,
            (false, true) => Rotation::Deg180,
            (true, false) => Rotation::Deg270,
        }
    }

    pub fn mirrored(self) -> bool {
        self != Self::new(self.rotation(), false)
    }

    pub fn flipped(self, x: bool, y: bool) -> Self {
        Self(self.0 ^ (u8::from(x) * Self::FLIP_X) ^ (u8::from(y) * Self::FLIP_Y))
    }

    pub fn without_flips(self) -> Self {
        Self(self.0 & Self::TRANSPOSED)
    }

    #[inline]
    pub fn transposed(self) -> bool {
        self.0 & Self::TRANSPOSED != 0
    }

    #[inline]
    pub fn flips_x(self) -> bool {
        self.0 & Self::FLIP_X != 0
    }

    #[inline]
    pub fn flips_y(self) -> bool {
        self.0 & Self::FLIP_Y != 0
    }

    pub fn axes(self) -> super::Axes {
        super::Axes {
            swapped: self.transposed(),
            flip_x: self.flips_x(),
            flip_y: self.flips_y(),
        }
    }

    pub fn flips_viewers_y(self) -> bool {
        if self.transposed() {
            self.flips_x()
        } else {
            self.flips_y()
        }
    }
}
