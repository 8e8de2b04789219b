//! What is known of a text before it is run.

use std::collections::{HashMap, HashSet};

use super::tree::Node;

#[derive(Default)]
pub struct Given {
    pub defines: HashMap<String, Node>,
    pub size: Option<(u32, u32)>,
    pub size_in_text: Option<(u32, u32)>,
    pub is_python: bool,
    pub is_rust: bool,
    /// It includes a header of its own, which may define any name.
    pub includes_header: bool,
    /// The macros whose `#define` is in a comment, and those that take arguments.
    pub commented_out: HashSet<String>,
    pub function_macros: HashSet<String>,
}
