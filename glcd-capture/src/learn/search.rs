//! Which part of a chip's RAM the glass shows, going by where firmware drew.

use super::memory::{Area, Traces};

/// Firmware that draws in tiles of 8x8 writes up to this many dots past the glass.
const TILE_SLACK: u32 = 7;
/// Glass lies in the middle of the RAM's columns, or no further than this from one end.
const MARGIN: u32 = 4;
const SMALLEST: (u32, u32) = (48, 16);

/// What is known of the glass before the RAM is looked at.
pub struct Search<'a> {
    /// All of the RAM.
    pub ram: Area,
    /// The places of real glass, likeliest first.
    pub known: &'a [Area],
    pub width: Option<u32>,
    pub height: Option<u32>,
    /// Narrow glass is more often in the middle of the columns than at their start.
    pub is_centred: bool,
    /// If not, the first frame may have begun before the recording.
    pub saw_start_up: bool,
}

/// The glass's place in the RAM.
#[derive(Clone, Copy)]
pub struct Found {
    pub area: Area,
    /// Firmware drew just this area. If not, it is the likeliest that holds what was drawn.
    pub was_filled: bool,
}

impl Search<'_> {
    pub fn find(&self, traces: &Traces) -> Found {
        let places = self.places(traces);
        // A blank page of a frame as wide as the RAM looks like a clear, so such a frame may be taller.
        let is_whole =
            |frame: &Area| frame.width < self.ram.width || traces.written == Some(*frame);
        let frame = traces
            .drawn
            .filter(|frame| traces.is_solid && is_whole(frame) || traces.is_bordered);
        // Likelier glass that is a little narrower would be sent the same frames.
        let is_padding = |area: Area| {
            places.first().is_some_and(|likeliest| {
                likeliest.height == area.height
                    && (1..=TILE_SLACK).contains(&area.width.wrapping_sub(likeliest.width))
                    && traces.lit.is_none_or(|lit| likeliest.contains(lit))
            })
        };
        match frame.and_then(|frame| self.filled_by(frame, &places, traces)) {
            Some(area) => Found {
                area,
                was_filled: frame.is_some_and(|frame| frame.width == area.width)
                    && !is_padding(area)
                    && (self.saw_start_up || traces.is_bordered),
            },
            None => Found {
                area: self.around(traces, &places),
                was_filled: false,
            },
        }
    }

    fn suits(&self, area: Area) -> bool {
        self.width.is_none_or(|width| width == area.width)
            && self.height.is_none_or(|height| height == area.height)
    }

    /// Where glass of the stated size may lie.
    fn places(&self, traces: &Traces) -> Vec<Area> {
        let mut places: Vec<_> = self
            .known
            .iter()
            .copied()
            .filter(|&area| self.suits(area))
            .collect();
        if self.width.is_some() || self.height.is_some() {
            let usual = self.known.first().unwrap_or(&self.ram);
            let (width, height) = (
                self.width.unwrap_or(usual.width),
                self.height.unwrap_or(usual.height),
            );
            let spare = self.ram.width.saturating_sub(width);
            let alike = self
                .known
                .iter()
                .filter(|area| area.width == width)
                .map(|area| area.left);
            let drawn = traces.drawn.map(|drawn| drawn.left.min(spare));
            let usual = if self.is_centred { spare / 2 } else { 0 };
            let lefts = alike.chain([usual, 0, spare, spare / 2]).chain(drawn);
            places.extend(lefts.map(|left| Area::new(left, width, height)));
        }
        places
    }

    /// The glass, if `frame` is a picture of all of it.
    fn filled_by(&self, frame: Area, places: &[Area], traces: &Traces) -> Option<Area> {
        let holds_the_dots = |area: &Area| traces.lit.is_none_or(|lit| area.contains(lit));
        let is_stated = self.width.is_some();
        let spare = self.ram.width - frame.width;
        let is_placed = (frame.left <= MARGIN
            || spare - frame.left <= MARGIN
            || frame.left.abs_diff(spare / 2) <= MARGIN / 2
            || places.iter().any(|place| place.left == frame.left))
            && (frame.top == 0
                || self.saw_start_up
                    && frame.top == frame.height
                    && frame.bottom() == self.ram.height);
        // A clear of more than the frame may be a clear of the glass, with a logo drawn after it.
        let is_alone = traces
            .written
            .is_some_and(|written| written.width == frame.width);
        let may_be_cut = !self.saw_start_up
            && !traces.is_bordered
            && self.height.is_none()
            && frame.height != self.ram.height / 2
            && frame.height != self.ram.height
            && !places.contains(&frame);
        let may_be_glass = is_stated || is_placed || is_alone && frame.top == 0;
        if may_be_cut || !may_be_glass {
            return None;
        }

        let fills = |area: &Area| {
            frame.contains(*area)
                && frame.width - area.width <= TILE_SLACK
                && frame.height - area.height <= TILE_SLACK
                && holds_the_dots(area)
        };
        let moved = |area: &Area| Area {
            left: frame.left,
            top: frame.top,
            ..*area
        };
        let mut fitting: Vec<_> = places
            .iter()
            .copied()
            .chain(places.iter().map(moved))
            .filter(fills)
            .collect();
        // A frame as wide as the RAM may only be firmware's way of not minding the offset.
        if spare > 0 {
            fitting.sort_by_key(|area| frame.width - area.width);
        }
        let bottom_line = traces.lit.filter(|_| traces.is_bordered).map(Area::bottom);
        fitting.sort_by_key(|area| bottom_line.unwrap_or(frame.bottom()) != area.bottom());

        let is_large = frame.width * 4 >= self.ram.width * 3 - TILE_SLACK * 2
            && frame.height * 2 >= self.ram.height;
        let is_glass = frame.width >= SMALLEST.0
            && frame.height >= SMALLEST.1
            && (traces.is_bordered
                || (is_large || is_alone) && (frame.height % 16 == 0 || self.height.is_some()));
        let frame = Some(frame).filter(|&frame| is_glass && self.suits(frame));
        let exact = |area: &&Area| {
            frame.is_none_or(|frame| {
                spare == 0
                    || area.width == frame.width
                    || frame.width % 8 == 0
                    || frame.right() == self.ram.width
            })
        };
        fitting.iter().find(exact).copied().or(frame)
    }

    /// The likeliest glass that holds what was drawn, or else the dots of it.
    fn around(&self, traces: &Traces, places: &[Area]) -> Area {
        let holds = |area: &Area, part: Option<Area>| part.is_none_or(|part| area.contains(part));
        let cleared = |area: &Area| {
            traces
                .written
                .is_some_and(|written| written.contains(*area))
        };
        let first = |test: &dyn Fn(&Area) -> bool| places.iter().copied().find(test);
        let columns = traces.lit.map(|lit| Area {
            top: 0,
            height: 1,
            ..lit
        });
        let is_wiped = traces
            .written
            .is_some_and(|written| written.width == self.ram.width);
        let drawn = traces
            .drawn
            .filter(|drawn| drawn.width < self.ram.width)
            .or(traces.lit);
        first(&|area| is_wiped && cleared(area) && holds(area, drawn))
            .or_else(|| first(&|area| holds(area, drawn)))
            .or_else(|| first(&|area| holds(area, traces.lit)))
            .or_else(|| first(&|area| self.height.is_some() && holds(area, columns)))
            .or_else(|| first(&|_| self.width.is_some()))
            .unwrap_or(Area {
                height: self.height.unwrap_or(self.ram.height),
                ..self.ram
            })
    }
}
