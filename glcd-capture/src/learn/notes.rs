//! The fields of a profile in the making.

use serde_json::{Value, json};

/// The fields of a profile file that the traffic settles, and the doubts about them.
#[derive(Clone, Default)]
pub struct Notes {
    pub fields: Value,
    /// Each setting that is not known for sure, and why.
    pub inferred: Vec<(String, String)>,
    pub warnings: Vec<String>,
}

impl Notes {
    /// Sets the field at a path such as `ks0108.chips.0.left`.
    pub fn set(&mut self, path: &str, value: impl Into<Value>) {
        let place = path
            .split('.')
            .fold(&mut self.fields, |group, key| match key.parse::<u8>() {
                Ok(index) => {
                    let mut items = group.as_array().cloned().unwrap_or_default();
                    items.resize(items.len().max(usize::from(index) + 1), Value::Null);
                    *group = items.into();
                    &mut group[usize::from(index)]
                }
                Err(_) if group.is_object() => &mut group[key],
                Err(_) => {
                    *group = json!({});
                    &mut group[key]
                }
            });
        *place = value.into();
    }

    /// Marks a setting. A second reason is added to the first.
    pub fn infer(&mut self, setting: &str, reason: impl Into<String>) {
        let reason = reason.into();
        match self.inferred.iter_mut().find(|known| known.0 == setting) {
            Some(known) if known.1.contains(&reason) => {}
            Some(known) => known.1 += &format!(" {reason}"),
            None => self.inferred.push((setting.into(), reason)),
        }
    }

    pub fn is_inferred(&self, setting: &str) -> bool {
        self.inferred.iter().any(|known| known.0 == setting)
    }
}
