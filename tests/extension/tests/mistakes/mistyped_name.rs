const MINE: glcd::profiles::Entry = glcd::profiles::entry!("GDM12846A");

fn main() {}
