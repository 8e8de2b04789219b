//! The pictures of the spans from 31 on, by u8g2-fonts' and embedded-graphics' own renderers.

use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Circle, Polyline, PrimitiveStyle, Rectangle, RoundedRectangle, Triangle,
};
use glcd_sim::Glass;
use u8g2_fonts::fonts::{
    u8g2_font_helvB08_tr as Bold, u8g2_font_helvB24_tn as Big, u8g2_font_helvR08_tr as Regular,
    u8g2_font_unifont_t_gb2312 as Unifont,
};
use u8g2_fonts::types::{FontColor, HorizontalAlignment, VerticalPosition};
use u8g2_fonts::{Font, FontRenderer};

use super::span::{Drawn, PEN};

pub const FILL: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_fill(On);

pub fn proportional(target: &mut Glass) -> Drawn {
    (9..=57)
        .step_by(12)
        .try_for_each(|y| write::<Regular>(target, "The quick brown fox 1", (0, y), None))
}

pub fn big_digits(target: &mut Glass) -> Drawn {
    write::<Big>(target, "-1234.5", (4, 45), None)
}

pub fn chinese(target: &mut Glass) -> Drawn {
    let lines = [
        "温度设置风扇速度",
        "背光亮度语言选择",
        "系统信息恢复出厂",
        "压力报警运行状态",
    ];
    (lines.into_iter().zip([14, 30, 46, 62]))
        .try_for_each(|(line, y)| write::<Unifont>(target, line, (0, y), None))
}

pub fn menu(target: &mut Glass, selected: i32) -> Drawn {
    let rows = [
        ("Temperature", "72.4 C"),
        ("Fan speed", "1450 rpm"),
        ("Backlight", "Auto"),
        ("Language", "English"),
    ];
    write::<Bold>(
        target,
        "Settings",
        (64, 9),
        Some(HorizontalAlignment::Center),
    )?;
    target.fill_solid(&area(0, 12, 128, 1), On)?;
    for ((label, value), y) in rows.into_iter().zip([24, 36, 48, 60]) {
        write::<Regular>(target, label, (3, y), None)?;
        write::<Regular>(target, value, (120, y), Some(HorizontalAlignment::Right))?;
    }
    for point in area(0, 15 + 12 * selected, 123, 12).points() {
        let was_on = target.dot(point.x as u32, point.y as u32);
        Pixel(point, BinaryColor::from(!was_on)).draw(target)?;
    }
    area(124, 14, 4, 50).into_styled(PEN).draw(target)?;
    target.fill_solid(&area(125, 15 + 12 * selected, 2, 12), On)
}

pub fn chart(target: &mut Glass) -> Drawn {
    let mut r = 1;
    let points: Vec<_> = (0..128)
        .map(|x| {
            r = (5 * r + 1) % 256;
            Point::new(x, 8 + (x % 64).min(63 - x % 64) + (r >> 5))
        })
        .collect();
    Polyline::new(&points).into_styled(PEN).draw(target)
}

pub fn disc(target: &mut Glass) -> Drawn {
    let circle = Circle::with_center(Point::new(64, 32), 61);
    circle.into_styled(FILL).draw(target)
}

pub fn rounded_box(target: &mut Glass) -> Drawn {
    let shape = RoundedRectangle::with_equal_corners(area(10, 5, 100, 50), Size::new(8, 8));
    shape.into_styled(FILL).draw(target)
}

pub fn triangle(target: &mut Glass) -> Drawn {
    let shape = Triangle::new(Point::new(5, 60), Point::new(64, 3), Point::new(120, 50));
    shape.into_styled(FILL).draw(target)
}

pub fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub fn write<F: Font>(
    target: &mut Glass,
    text: &str,
    at: (i32, i32),
    alignment: Option<HorizontalAlignment>,
) -> Drawn {
    let (font, at) = (FontRenderer::new::<F>(), at.into());
    let (baseline, ink) = (VerticalPosition::Baseline, FontColor::Transparent(On));
    let drawn = match alignment {
        None => font.render(text, at, baseline, ink, target).map(drop),
        Some(side) => (font.render_aligned(text, at, baseline, side, ink, target)).map(drop),
    };
    drawn.expect("the fonts hold every character of the workloads");
    Ok(())
}
