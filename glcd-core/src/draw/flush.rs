//! A frame's changes, as a driver sees them.

use core::{marker::PhantomData, ops::Range};

use super::Canvas;
use crate::{
    Buffer, Changes,
    buffer::{Runs, Tracking},
};

/// The first run `within`, with gaps of up to `bridge` taken in. `skip` is the buffer's.
#[inline]
fn take_run(
    skip: &mut impl FnMut(bool, Range<usize>) -> usize,
    within: Range<usize>,
    bridge: usize,
) -> Option<Range<usize>> {
    let (start, limit) = (skip(false, within.clone()), within.end);
    if start >= limit {
        return None;
    }
    let mut next = start;
    loop {
        let end = skip(true, next..limit);
        if bridge == 0 || end >= limit {
            return Some(start..end);
        }
        let near = limit.min(end.saturating_add(bridge).saturating_add(1));
        next = skip(false, end..near);
        if next >= near {
            return Some(start..end);
        }
    }
}

/// What a driver has searched already, for a buffer that cannot remember it.
///
/// Spans that touch are joined, so four serve a driver that works on four chips at once. If one has
/// to make room, the worst that follows is that its bytes are sent twice.
#[derive(Default)]
struct Searched {
    spans: [Range<usize>; 4],
    count: usize,
}

impl Searched {
    fn take_run(
        &mut self,
        skip: &mut impl FnMut(bool, Range<usize>) -> usize,
        mut start: usize,
        limit: usize,
        bridge: usize,
    ) -> Option<Range<usize>> {
        while start < limit {
            let mut end = limit;
            let spans = self.spans.get(..self.count)?;
            if let Some(span) = spans.iter().find(|span| span.contains(&start)) {
                start = span.end;
                continue;
            }
            for span in spans.iter().filter(|span| span.start > start) {
                end = end.min(span.start);
            }
            let run = take_run(skip, start..end, bridge);
            self.add(start..run.as_ref().map_or(end, |run| run.end));
            if run.is_some() {
                return run;
            }
            start = end;
        }
        None
    }

    fn add(&mut self, mut new: Range<usize>) -> Option<()> {
        let mut kept = 0;
        for index in 0..self.count {
            let span = self.spans.get(index)?.clone();
            if span.end == new.start {
                new.start = span.start;
            } else if span.start == new.end {
                new.end = span.end;
            } else {
                *self.spans.get_mut(kept)? = span;
                kept += 1;
            }
        }
        self.count = (kept + 1).min(self.spans.len());
        *self.spans.get_mut(self.count - 1)? = new;
        Some(())
    }
}

struct Flush<'frame, B, Skip> {
    frame: &'frame [u8],
    columns: usize,
    pages: Range<u8>,
    skip: Skip,
    searched: Option<Searched>,
    /// Every byte has changed, and none is taken yet.
    all_changed: bool,
    all_taken: bool,
    buffer: PhantomData<B>,
}

impl<B, Skip> Flush<'_, B, Skip> {
    /// Where a page starts in `frame`.
    #[inline]
    fn offset(&self, page: u8) -> usize {
        usize::from(page.wrapping_sub(self.pages.start)).wrapping_mul(self.columns)
    }
}

impl<'frame, B: Tracking, Skip: FnMut(bool, Range<usize>) -> usize> Runs<'frame>
    for Flush<'frame, B, Skip>
{
    const BYTES_PER_MARK: usize = B::BYTES_PER_MARK;

    #[inline]
    fn take(&mut self, bytes: Range<usize>, bridge: usize) -> Option<Range<usize>> {
        if B::FORGETS_TAKEN {
            return take_run(&mut self.skip, bytes, bridge);
        }
        let searched = self.searched.get_or_insert_default();
        searched.take_run(&mut self.skip, bytes.start, bytes.end, bridge)
    }
}

impl<B: Buffer> Canvas<B> {
    /// The width of the frame, and the pages that are held.
    #[inline]
    pub(crate) fn held(&self) -> (usize, Range<u8>) {
        (
            self.frame.columns.into(),
            self.frame.first_page() as u8..self.frame.pages.end,
        )
    }

    /// All that has changed in the pages that are held. Only if `at_once` can it all be taken at once.
    #[inline]
    pub(crate) fn changes(&mut self, at_once: bool) -> impl Runs<'_> {
        let (columns, pages) = self.held();
        let all_changed = at_once && B::all_changed(&self.frame.buffer);
        let (frame, skip) = self.frame.buffer.changes();
        Flush::<B, _> {
            frame,
            columns,
            pages,
            skip,
            searched: None,
            all_changed,
            all_taken: false,
            buffer: PhantomData,
        }
    }
}

impl<'frame, B: Tracking, Skip: FnMut(bool, Range<usize>) -> usize> Changes<'frame>
    for Flush<'frame, B, Skip>
{
    #[inline]
    fn pages(&self) -> Range<u8> {
        self.pages.clone()
    }

    #[inline]
    fn row(&self, page: u8) -> &'frame [u8] {
        let offset = self.offset(page);
        let held = self.pages.contains(&page);
        let row = self.frame.get(offset..offset.wrapping_add(self.columns));
        row.filter(|_| held).unwrap_or_default()
    }

    #[inline]
    fn take_run(&mut self, page: u8, columns: Range<usize>, bridge: usize) -> Option<Range<usize>> {
        let end = columns.end.min(self.columns);
        if self.all_taken || !self.pages.contains(&page) || columns.start >= end {
            return None;
        }
        self.all_changed = false;
        let offset = self.offset(page);
        let run = self.take(offset + columns.start..offset + end, bridge)?;
        Some(run.start - offset..run.end - offset)
    }

    #[inline]
    fn take_all(&mut self) -> Option<&'frame [u8]> {
        core::mem::take(&mut self.all_changed).then(|| {
            self.all_taken = true;
            self.frame
        })
    }
}
