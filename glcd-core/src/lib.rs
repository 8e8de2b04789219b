//! Screen, frame buffers and buses for page-oriented monochrome LCDs.
#![no_std]
