//! The workspace's libraries, as cargo describes them.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::Result;
use serde::Deserialize;

use crate::shell;

pub struct Library {
    pub name: String,
    /// Its features, without `default`.
    pub features: Vec<String>,
    pub is_no_std: bool,
    pub is_published: bool,
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    /// The registries allowed; `None` is all of them.
    publish: Option<Vec<String>>,
    features: BTreeMap<String, Vec<String>>,
    targets: Vec<BuildTarget>,
}

#[derive(Deserialize)]
struct BuildTarget {
    kind: Vec<String>,
    src_path: PathBuf,
}

pub fn libraries() -> Result<Vec<Library>> {
    let json =
        shell::capture(shell::cargo("metadata", ".").args(["--no-deps", "--format-version=1"]))?;
    let metadata: Metadata = serde_json::from_str(&json)?;
    let mut libraries = Vec::new();
    for package in metadata.packages {
        if let Some(library) = package.targets.iter().find(|target| target.kind == ["lib"]) {
            let source = shell::read(&library.src_path)?;
            libraries.push(Library {
                name: package.name,
                is_published: package.publish.is_none(),
                features: package
                    .features
                    .into_keys()
                    .filter(|name| name != "default")
                    .collect(),
                is_no_std: source
                    .lines()
                    .any(|line| line.starts_with("#![") && line.contains("no_std")),
            });
        }
    }
    Ok(libraries)
}
