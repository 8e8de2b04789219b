//! From an outline to dots, by TrueType's rules: a dot is on if its centre is inside, and a stroke
//! that passes between two centres takes the left or lower one, as in FreeType. Thresholding a
//! grey picture would lose such strokes.

use skrifa::outline::OutlinePen;

use crate::font::canvas::{Canvas, Shape};

/// In dots, with y upwards.
type Point = [f32; 2];

/// Hinting works in 64ths of a dot, so anything much nearer than that is touching.
const TOUCHING: f32 = 1.0 / 1024.0;

/// Closed contours of straight lines.
#[derive(Default)]
pub struct Path {
    contours: Vec<Vec<Point>>,
}

impl Path {
    pub fn points(&self) -> usize {
        self.contours.iter().map(Vec::len).sum()
    }

    /// Each straight line's steps across and up. Level or upright lines that continue one another count as one.
    pub fn lines(&self) -> Vec<Point> {
        let mut all = Vec::new();
        for contour in &self.contours {
            let ends = contour.iter().zip(contour.iter().cycle().skip(1));
            let mut steps =
                Vec::from_iter(ends.map(|(from, to)| [to[0] - from[0], to[1] - from[1]]));
            steps.retain(|&step| step != [0.0; 2]);
            let continues =
                |a: &Point, b: &Point| (0..2).any(|axis| a[axis] == 0.0 && b[axis] == 0.0);
            // A contour may start in the middle of a line.
            let corner = steps
                .windows(2)
                .position(|pair| !continues(&pair[0], &pair[1]));
            steps.rotate_left(corner.map_or(0, |before| before + 1));
            let sum = |line: &[Point]| [0, 1].map(|axis| line.iter().map(|step| step[axis]).sum());
            all.extend(steps.chunk_by(continues).map(sum));
        }
        all
    }

    /// The dots whose centres the outline spans, and at least one each way.
    pub fn shape(&self, advance: i32) -> Shape {
        let [(left, right), (bottom, top)] = [0, 1].map(|axis| {
            let values = || self.contours.iter().flatten().map(|point| point[axis]);
            let low = values().reduce(f32::min).unwrap_or(0.0);
            let high = values().reduce(f32::max).unwrap_or(0.0);
            let [first, end, middle] = [
                (low - 0.5).ceil(),
                (high + 0.5).floor(),
                ((low + high) / 2.0).floor(),
            ]
            .map(|edge| i32::from(edge as i16));
            if first < end {
                (first, end)
            } else {
                (middle, middle + 1)
            }
        });
        Shape {
            width: right - left,
            height: top - bottom,
            left,
            top,
            advance,
        }
    }

    /// Draws into a blank glyph of [`Self::shape`].
    pub fn fill(&self, shape: Shape, glyph: &mut Canvas) {
        let Shape {
            width,
            height,
            left,
            top,
            ..
        } = shape;
        let origin = [left, top - height];
        for across in [0, 1] {
            let locate = |along: i32, line: i32| {
                let (x, y) = if across == 0 {
                    (along, line)
                } else {
                    (line, along)
                };
                ((0..width).contains(&x) && (0..height).contains(&y))
                    .then(|| (x as u32, (height - 1 - y) as u32))
            };
            let lines = self.crossings(across, origin, [height, width][across] as usize);
            for (line, crossings) in (0..).zip(lines) {
                let mut dropouts = Vec::new();
                for (enter, leave) in spans(crossings) {
                    let (first, last) = (
                        (enter.at - TOUCHING).ceil() as i32,
                        (leave.at + TOUCHING).floor() as i32,
                    );
                    if first > last && !is_stub(&enter, &leave) {
                        dropouts.push(last);
                    }
                    // Columns add only what rows cannot see: a flat edge that lies on a centre.
                    let is_seen =
                        |along: &i32| across == 0 || (*along as f32 - leave.at).abs() < TOUCHING;
                    for (x, y) in (first..=last)
                        .filter(is_seen)
                        .filter_map(|along| locate(along, line))
                    {
                        *glyph.dot(x, y) = true;
                    }
                }
                for before in dropouts {
                    let after = locate(before + 1, line);
                    let is_joined = after.is_some_and(|(x, y)| *glyph.dot(x, y));
                    if let Some((x, y)) = locate(before, line).or(after).filter(|_| !is_joined) {
                        *glyph.dot(x, y) = true;
                    }
                }
            }
        }
    }

    /// Where the outline crosses each line of centres that runs along axis `across`.
    fn crossings(&self, across: usize, origin: [i32; 2], count: usize) -> Vec<Vec<Crossing>> {
        let mut lines = vec![Vec::new(); count];
        // Centres fall on whole numbers.
        let place = |point: &Point| {
            [across, 1 - across].map(|axis| point[axis] - origin[axis] as f32 - 0.5)
        };
        for (number, contour) in self.contours.iter().enumerate() {
            let ends = contour.iter().zip(contour.iter().cycle().skip(1));
            let mut edges: Vec<_> = ends.map(|(from, to)| [place(from), place(to)]).collect();
            edges.retain(|[from, to]| from[1] != to[1]);
            let rises = |[from, to]: &[Point; 2]| to[1] > from[1];
            let turn = edges
                .windows(2)
                .position(|pair| rises(&pair[0]) != rises(&pair[1]));
            edges.rotate_left(turn.map_or(0, |place| place + 1));

            let slopes: Vec<_> = edges.chunk_by(|a, b| rises(a) == rises(b)).collect();
            for (index, slope) in slopes.iter().enumerate() {
                let (start, end) = (slope[0][0][1], slope[slope.len() - 1][1][1]);
                for &[from, to] in *slope {
                    let (low, high) = (from[1].min(to[1]), from[1].max(to[1]));
                    for line in
                        (low.ceil() as usize..count).take_while(|&line| (line as f32) < high)
                    {
                        let level = line as f32;
                        lines[line].push(Crossing {
                            at: from[0] + (to[0] - from[0]) * (level - from[1]) / (to[1] - from[1]),
                            rises: end > start,
                            slope: (number, index),
                            next_slope: (number, (index + 1) % slopes.len()),
                            to_turn: (end - level).abs(),
                        });
                    }
                }
            }
        }
        lines
    }

    /// Adds a Bézier curve from the current point.
    fn curve<const N: usize>(&mut self, rest: [Point; N]) {
        let Some(&start) = self.contours.last().and_then(|contour| contour.last()) else {
            return;
        };
        let reach = rest
            .iter()
            .map(|point| (point[0] - start[0]).hypot(point[1] - start[1]))
            .fold(0.0, f32::max);
        // A chord's error falls with the square of the number of them.
        let steps = ((4.0 * reach.sqrt()).ceil() as u32).clamp(2, 64);
        for step in 1..steps {
            let share = step as f32 / steps as f32;
            let mut points = [start; 4];
            points[1..=N].copy_from_slice(&rest);
            for place in (1..=N).rev().flat_map(|degree| 0..degree) {
                let (from, to) = (points[place], points[place + 1]);
                points[place] = [
                    from[0] + (to[0] - from[0]) * share,
                    from[1] + (to[1] - from[1]) * share,
                ];
            }
            self.line_to(points[0][0], points[0][1]);
        }
        self.line_to(rest[N - 1][0], rest[N - 1][1]);
    }
}

impl OutlinePen for Path {
    fn move_to(&mut self, x: f32, y: f32) {
        self.contours.push(vec![[x, y]]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        if let Some(contour) = self.contours.last_mut() {
            contour.push([x, y]);
        }
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.curve([[cx, cy], [x, y]]);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.curve([[cx0, cy0], [cx1, cy1], [x, y]]);
    }

    fn close(&mut self) {}
}

/// Where a line of centres meets a slope: a part of a contour that only rises or only falls.
#[derive(Clone, Copy)]
struct Crossing {
    at: f32,
    rises: bool,
    slope: (usize, usize),
    next_slope: (usize, usize),
    /// How far past this line the slope ends.
    to_turn: f32,
}

/// The stretches of a line that are inside, by the non-zero rule.
fn spans(mut crossings: Vec<Crossing>) -> Vec<(Crossing, Crossing)> {
    crossings.sort_by(|a, b| a.at.total_cmp(&b.at));
    let (mut spans, mut winding, mut enter) = (Vec::new(), 0, None);
    for crossing in crossings {
        let first = *enter.get_or_insert(crossing);
        winding += if crossing.rises { 1 } else { -1 };
        if winding == 0 {
            spans.push((first, crossing));
            enter = None;
        }
    }
    spans
}

/// Whether a span is only the tip of a stroke, which ends before the next line.
fn is_stub(enter: &Crossing, leave: &Crossing) -> bool {
    let is_broad = leave.at - enter.at >= 0.5;
    [(enter, leave), (leave, enter)].iter().any(|(one, other)| {
        one.next_slope == other.slope && one.to_turn < if is_broad { 0.5 } else { 1.0 }
    })
}
