//! Writes TrueType and OpenType files of straight-sided glyphs, with 1,000 units to the em.

use crate::Ink;

/// A character's outline. Every glyph advances by 800 units.
#[derive(Clone, Default)]
pub struct Outline {
    /// The character that it shows.
    pub character: char,
    /// Filled if clockwise, with y upwards.
    pub contours: Vec<Vec<(i32, i32)>>,
    /// TrueType instructions.
    pub hints: Vec<u8>,
}

/// A clockwise rectangle.
pub fn rectangle(left: i32, bottom: i32, right: i32, top: i32) -> Vec<(i32, i32)> {
    vec![(left, bottom), (left, top), (right, top), (right, bottom)]
}

fn words(values: &[i32]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|&value| (value as u16).to_be_bytes())
        .collect()
}

fn longs(values: &[usize]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|&value| (value as u32).to_be_bytes())
        .collect()
}

/// Each point as a step from the one before.
fn steps(outline: &Outline) -> Vec<(i32, i32)> {
    let points = outline.contours.concat();
    let before = [(0, 0)].into_iter().chain(points.clone());
    points
        .iter()
        .zip(before)
        .map(|(to, from)| (to.0 - from.0, to.1 - from.1))
        .collect()
}

fn left_edge(outline: &Outline) -> i32 {
    outline
        .contours
        .concat()
        .iter()
        .map(|point| point.0)
        .min()
        .unwrap_or(0)
}

/// With `glyf` outlines, and a font program that does nothing, so that only the glyphs' own hints act.
pub fn true_type(glyphs: &[Outline]) -> Vec<u8> {
    let (mut offsets, mut data) = (vec![0, 0], Vec::new());
    for glyph in glyphs {
        if !glyph.contours.is_empty() {
            data.extend(words(&[
                glyph.contours.len() as i32,
                left_edge(glyph),
                -1000,
                1000,
                1000,
            ]));
            let mut last = -1;
            for contour in &glyph.contours {
                last += contour.len() as i32;
                data.extend(words(&[last]));
            }
            let (xs, ys): (Vec<_>, Vec<_>) = steps(glyph).into_iter().unzip();
            let on_curve = vec![1; xs.len()];
            data.extend(
                [
                    words(&[glyph.hints.len() as i32]),
                    glyph.hints.clone(),
                    on_curve,
                    words(&xs),
                    words(&ys),
                ]
                .concat(),
            );
        }
        offsets.push(data.len());
    }
    let limits = words(&[
        1,
        0,
        glyphs.len() as i32 + 1,
        99,
        9,
        0,
        0,
        2,
        0,
        0,
        0,
        0,
        32,
        99,
        0,
        0,
    ]);
    let push_and_pop = vec![0xb0, 0, 0x21];
    let tables = vec![
        (b"glyf", data),
        (b"loca", longs(&offsets)),
        (b"maxp", limits),
        (b"prep", push_and_pop),
    ];
    wrap(b"\0\x01\0\0", glyphs, tables)
}

/// With `CFF ` outlines.
pub fn open_type(glyphs: &[Outline]) -> Vec<u8> {
    const LINE: u8 = 5;
    const END: u8 = 14;
    const CHAR_STRINGS: u8 = 17;
    const PRIVATE: u8 = 18;
    const MOVE: u8 = 21;
    let number = |value: i32| [vec![28], words(&[value])].concat();
    let index = |items: &[Vec<u8>]| {
        let ends = (0..=items.len()).map(|count| 1 + items[..count].concat().len());
        [
            words(&[items.len() as i32]),
            vec![4],
            longs(&ends.collect::<Vec<_>>()),
            items.concat(),
        ]
        .concat()
    };
    let mut programs = vec![vec![END]];
    for glyph in glyphs {
        let verbs = glyph
            .contours
            .iter()
            .flat_map(|contour| (0..contour.len()).map(|at| if at == 0 { MOVE } else { LINE }));
        let path = steps(glyph)
            .into_iter()
            .zip(verbs)
            .flat_map(|((x, y), verb)| [number(x), number(y), vec![verb]].concat());
        programs.push(path.chain([END]).collect());
    }
    let start = |length: i32| {
        let top = [
            number(length),
            vec![CHAR_STRINGS],
            number(0),
            number(length),
            vec![PRIVATE],
        ]
        .concat();
        [
            vec![1, 0, 4, 4],
            index(&[b"Test".into()]),
            index(&[top]),
            words(&[0, 0]),
        ]
        .concat()
    };
    let table = [start(start(0).len() as i32), index(&programs)].concat();
    wrap(
        b"OTTO",
        glyphs,
        vec![
            (b"CFF ", table),
            (b"maxp", words(&[0, 0x5000, glyphs.len() as i32 + 1])),
        ],
    )
}

/// With no outlines, but a bitmap of each glyph at each size. The glyphs must be in order.
pub fn bitmaps_only(characters: &str, sizes: &[(u8, Vec<Ink>)]) -> Vec<u8> {
    const SIZE_BYTES: usize = 48;
    let glyphs = Vec::from_iter(characters.chars().map(|character| Outline {
        character,
        ..Outline::default()
    }));
    let count = glyphs.len() as i32;
    let (mut places, mut indexes, mut data) = (
        longs(&[0x2_0000, sizes.len()]),
        Vec::new(),
        longs(&[0x2_0000]),
    );
    for (size, inks) in sizes {
        // One range of glyphs, each with an offset, small metrics and rows of whole bytes.
        let mut index = [
            words(&[1, count]),
            longs(&[8]),
            words(&[1, 1]),
            longs(&[0, data.len()]),
        ]
        .concat();
        for ink in inks {
            let [left, bottom, width, height] = ink.bounds();
            data.extend(
                [height, width, left, bottom + height, ink.advance].map(|measure| measure as u8),
            );
            data.extend(ink.rows(1).concat());
            index.extend(longs(&[data.len()]));
        }
        places.extend(longs(&[
            8 + SIZE_BYTES * sizes.len() + indexes.len(),
            index.len(),
            1,
            0,
        ]));
        places.extend(
            [
                vec![size - 2, -2i8 as u8],
                vec![0; 22],
                words(&[1, count]),
                vec![*size, *size, 1, 1],
            ]
            .concat(),
        );
        indexes.extend(index);
    }
    let tables = vec![
        (b"EBLC", [places, indexes].concat()),
        (b"EBDT", data),
        (b"maxp", words(&[0, 0x5000, count + 1])),
    ];
    wrap(b"\0\x01\0\0", &glyphs, tables)
}

/// Adds the tables that all kinds have. The glyphs must be in the order of their characters.
fn wrap(magic: &[u8; 4], glyphs: &[Outline], mut tables: Vec<(&[u8; 4], Vec<u8>)>) -> Vec<u8> {
    let count = glyphs.len();
    let mut map = [
        words(&[0, 1, 3, 10, 0, 12, 12, 0]),
        longs(&[16 + 12 * count, 0, count]),
    ]
    .concat();
    let mut advances = words(&[800, 0]);
    for (id, glyph) in (1..).zip(glyphs) {
        map.extend(longs(&[
            glyph.character as usize,
            glyph.character as usize,
            id,
        ]));
        advances.extend(words(&[800, left_edge(glyph)]));
    }
    let head = [
        words(&[1, 0, 0, 0, 0, 0, 0x5f0f, 0x3cf5, 0, 1000]),
        vec![0; 30],
        words(&[1, 0]),
    ]
    .concat();
    let lines = [
        words(&[1, 0, 800, -200, 100]),
        vec![0; 24],
        words(&[count as i32 + 1]),
    ]
    .concat();
    tables.extend([
        (b"cmap", map),
        (b"head", head),
        (b"hhea", lines),
        (b"hmtx", advances),
    ]);
    tables.sort();

    let (mut file, mut body) = (
        [magic.to_vec(), words(&[tables.len() as i32, 0, 0, 0])].concat(),
        Vec::new(),
    );
    for (tag, table) in &tables {
        file.extend(
            [
                tag.to_vec(),
                longs(&[0, 12 + 16 * tables.len() + body.len(), table.len()]),
            ]
            .concat(),
        );
        body.extend(table);
        body.resize(body.len().next_multiple_of(4), 0);
    }
    [file, body].concat()
}
