//! A link's note, kept in the user's cache folder until the machine restarts.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

/// If it cannot be kept, the only cost is that each run resets the module.
pub struct NoteFile {
    path: Option<PathBuf>,
    boot: String,
}

impl NoteFile {
    pub fn of(device: &Path) -> Self {
        let variable = |name| {
            env::var_os(name)
                .filter(|value| !value.is_empty())
                .map(PathBuf::from)
        };
        let cache = variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
        let name = device.to_string_lossy().replace('/', "_");
        let boot = fs::read_to_string("/proc/sys/kernel/random/boot_id").ok();
        Self {
            path: cache
                .filter(|_| boot.is_some())
                .map(|cache| cache.join("glcd").join(name)),
            boot: boot.unwrap_or_default(),
        }
    }

    pub fn read(&self) -> Option<u32> {
        let text = fs::read_to_string(self.path.as_ref()?).ok()?;
        text.strip_prefix(&self.boot)?.parse().ok()
    }

    pub fn write(&self, note: u32) {
        if let Some(path) = self
            .path
            .as_ref()
            .filter(|_| self.read().unwrap_or(0) != note)
        {
            _ = path.parent().map(fs::create_dir_all);
            _ = fs::write(path, format!("{}{note}", self.boot));
        }
    }
}
