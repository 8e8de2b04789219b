//! From a file's text to a checked profile.

mod fields;
mod module;
mod repeats;
mod values;

use std::fmt;

use glcd_core::bus::Interface;
use glcd_core::module::Form;
use serde_json::Value;

use crate::families::Registration;
use crate::{Described, FORMAT, Families};
use fields::{Fields, Log};

/// A profile file that has passed its checks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProfileFile {
    /// The profile.
    pub profile: Described,
    /// A sentence for each field that was ignored because it follows from others, and disagrees.
    pub notes: Vec<String>,
}

/// What is wrong with a profile file. Each mistake starts with its field, such as `st7565.volume`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileError(Vec<String>);

impl FileError {
    fn new(mistake: impl Into<String>) -> Self {
        Self(vec![mistake.into()])
    }

    /// A sentence for each mistake.
    ///
    /// ```
    /// let error = glcd_profile_files::Families::built_in().read(r#"{ "controller": "PCD8544" }"#).unwrap_err();
    /// assert!(error.mistakes().iter().any(|mistake| mistake.starts_with("width")));
    /// ```
    pub fn mistakes(&self) -> &[String] {
        &self.0
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST: usize = 10;
        f.write_str(&self.0[..self.0.len().min(MOST)].join("\n"))?;
        match self.0.len().saturating_sub(MOST) {
            0 => Ok(()),
            more => write!(f, "\nand {more} more"),
        }
    }
}

impl std::error::Error for FileError {}

impl Families {
    /// Reads a profile file, and checks it as a `const` is checked.
    ///
    /// A profile is `'static` data, so the few hundred bytes of each that is read are never freed.
    ///
    /// ```
    /// use glcd_profile_files::Families;
    ///
    /// let text = r#"{ "controller": "ST7565R", "width": 128, "height": 64, "bias": "1/9",
    ///                 "st7565": { "ratio": 7, "volume": 63 } }"#;
    ///
    /// assert_eq!(
    ///     Families::built_in().read(text).unwrap_err().to_string(),
    ///     "st7565.volume: with this ratio, V0 is over the chip's limit",
    /// );
    /// ```
    ///
    /// # Errors
    ///
    /// Every field that is missing, unknown, repeated or of the wrong kind, or else the first check
    /// that fails.
    pub fn read(&self, text: &str) -> Result<ProfileFile, FileError> {
        let text = text
            .trim_start_matches('\u{feff}')
            .trim_end_matches(['\0', '\u{1a}']);
        let not_json = |error| FileError::new(format!("this is not valid JSON: {error}"));
        let value = serde_json::from_str(text).map_err(not_json)?;
        repeats::refuse(text).map_err(FileError::new)?;
        self.read_value(&value)
    }

    /// As [`read`](Self::read), for JSON that is parsed already or that a program has put together.
    ///
    /// ```
    /// use glcd_profile_files::{Described, Families};
    ///
    /// let mut value = Described::of(&glcd_profiles::EA_DOGM128).to_value();
    /// value["st7565"]["volume"] = 18.into();
    ///
    /// let file = Families::built_in().read_value(&value)?;
    /// assert_eq!(file.profile.to_value()["st7565"]["v0_mv"], 9858);
    /// # Ok::<(), glcd_profile_files::FileError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As `read`'s.
    pub fn read_value(&self, value: &Value) -> Result<ProfileFile, FileError> {
        let Some(object) = value.as_object() else {
            return Err(FileError::new(
                "a profile file is one JSON object, as `glcd show NAME --json` prints",
            ));
        };
        if let Some(format) = value["format"]
            .as_u64()
            .filter(|&format| format > FORMAT.into())
        {
            return Err(FileError::new(format!(
                "format: it is {format}, and this release of glcd reads up to {FORMAT}"
            )));
        }
        let mut log = Log::default();
        let built = Fields::read(String::new(), Some(object), &mut log, |fields| {
            self.build(fields)
        });
        let profile = match built {
            Some(Ok(profile)) if log.mistakes.is_empty() => profile,
            Some(Err(mistake)) if log.mistakes.is_empty() => {
                return Err(FileError::new(mistake));
            }
            _ => return Err(FileError(log.mistakes)),
        };
        let notes = disagreements(&log.derived, value, &profile);
        Ok(ProfileFile { profile, notes })
    }

    /// `None` if a mistake in the log leaves the family unknown.
    fn build(&self, fields: &mut Fields) -> Option<Result<Described, String>> {
        let controller = fields.require("controller", |value| self.controller(value));
        let module = module::read(fields);
        fields.rename("interfaces", "buses");
        let buses = fields.each("buses", values::word::<Interface>);
        fields.get("format", values::number::<u32>);
        fields.skip("rust");

        let Some((family, chip)) = controller else {
            self.0.iter().for_each(|family| fields.skip(family.name));
            return None;
        };
        for other in self.0.iter().filter(|other| other.name != family.name) {
            fields.get(other.name, |_| -> Result<(), _> {
                Err(format!("the {chip}'s settings go in \"{}\"", family.name))
            });
        }
        let built = fields.within(family.name, |settings| {
            (family.build)(module, chip, buses, settings as &mut dyn Form)
        });
        // The module's own checks come first, since a family's field may share a name with its.
        let checked = module.check().map_err(|mistake| mistake.to_string());
        Some(checked.and(built.map_err(|mistake| fields.in_the_files_terms(mistake))))
    }

    fn controller(&self, value: &Value) -> Result<(Registration, &'static str), String> {
        let chip = values::one_of(value, self.chips())?;
        let has_it = |family: &&Registration| family.chips.iter().any(|word| word.text == chip);
        let family = self.0.iter().rfind(has_it).ok_or("no family has it")?;
        Ok((*family, chip))
    }
}

/// Where the file's value for a derived field is not the one that the profile has.
fn disagreements(paths: &[String], file: &Value, profile: &Described) -> Vec<String> {
    fn agrees(given: &Value, actual: &Value) -> bool {
        match given {
            Value::Null => true,
            Value::Object(members) => members
                .iter()
                .all(|(key, given)| agrees(given, &actual[key])),
            _ => given == actual,
        }
    }

    // Slow, and not needed for a file that states no derived field.
    let profile = std::cell::LazyCell::new(|| profile.to_value());
    let note = |path: &String| {
        let pointer = format!("/{}", path.replace(['.', '['], "/").replace(']', ""));
        let (given, actual) = (file.pointer(&pointer)?, profile.pointer(&pointer)?);
        (!agrees(given, actual)).then(|| {
            format!("{path} is ignored: it follows from the other fields, which make it {actual}")
        })
    };
    paths.iter().filter_map(note).collect()
}
