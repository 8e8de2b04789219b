//! The screen: slices, timeouts, resuming, and what it hands to a driver or back to its user.

#[cfg(feature = "async")]
mod cancelling;
mod changes;
#[cfg(feature = "async")]
mod dropping;
mod memory;
mod odd_heights;
mod picture;
mod resume;
mod slices;
mod summed;
mod temperature;
