#![doc = include_str!("../README.md")]

mod group;
mod number;
mod reader;
mod token;

pub use group::{after_group, find_outer, inside, quote, split};
pub use reader::{Comment, Item, Source, items};
pub use token::{Kind, Token};
