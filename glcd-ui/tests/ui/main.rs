//! The widgets, as an application uses them.

mod dialogs;
mod editors;
mod gallery;
mod idle;
mod input;
mod instruments;
mod menus;
mod random;
mod support;
