//! A bit for each `1 << grain` bytes of a frame, which is set if they are to be sent.

use core::ops::Range;

/// Marks these bytes.
#[inline]
pub fn set(marks: &mut [u8], grain: u32, indices: Range<usize>) -> Option<()> {
    let (first, last) = (indices.start >> grain, indices.end.wrapping_sub(1) >> grain);
    let marks = marks.get_mut(..=last / 8)?.get_mut(first / 8..)?;
    let mut bits = marks.first()? | 0xff << (first % 8);
    let (tail, before) = marks.split_last_mut()?;
    for marks in before {
        *marks = core::mem::replace(&mut bits, 0xff);
    }
    *tail = bits & (*tail | !(0xfe << (last % 8)));
    Some(())
}

/// Passes over bytes that are marked, or that are not, and clears each mark that it passes whole.
pub fn skip(marks: &mut [u8], grain: u32, marked: bool, within: Range<usize>) -> usize {
    let (uniform, group_bytes) = (if marked { 0xff } else { 0 }, 8 << grain);
    // Limited here, so that the loops need no bounds checks.
    let end = within.end.min(marks.len() * group_bytes);
    let mut at = within.start;
    while at < end {
        if at % group_bytes == 0 {
            let mut group = at / group_bytes;
            while group < end / group_bytes {
                match marks.get_mut(group) {
                    Some(marks) if *marks == uniform => *marks = 0,
                    _ => break,
                }
                group += 1;
            }
            at = group * group_bytes;
        }
        let (mark, bit) = (at >> grain, 1 << ((at >> grain) % 8));
        match marks.get_mut(mark / 8) {
            Some(marks) if at < end && (*marks ^ uniform) & bit == 0 => {
                let next = (mark + 1) << grain;
                if at == mark << grain && next <= end {
                    *marks &= !bit;
                }
                at = next.min(end);
            }
            _ => break,
        }
    }
    at
}
