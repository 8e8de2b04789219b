//! The items that a trait's implementers must write, which a listing does not tell from the others.

use std::collections::BTreeSet;

use serde_json::Value;

/// Starts a listing's line for such an item.
pub const REQUIRED: &str = "required ";

/// A line, `required CRATE::TRAIT::ITEM`, for each item with no default in rustdoc's JSON.
pub fn lines(library: &str, rustdoc: &Value) -> BTreeSet<String> {
    let index = &rustdoc["index"];
    let name = |item: &Value| item["name"].as_str().unwrap_or_default().to_owned();
    let mut lines = BTreeSet::new();
    for owner in index.as_object().into_iter().flat_map(|all| all.values()) {
        let ids = owner["inner"]["trait"]["items"].as_array();
        for id in ids.into_iter().flatten().filter(|_| owner["crate_id"] == 0) {
            let item = &index[id.to_string()];
            let inner = &item["inner"];
            let has_default = inner["function"]["has_body"] == true
                || !inner["assoc_type"]["type"].is_null()
                || !inner["assoc_const"]["value"].is_null();
            if !has_default {
                lines.insert(format!(
                    "{REQUIRED}{library}::{}::{}",
                    name(owner),
                    name(item)
                ));
            }
        }
    }
    lines
}

/// The items that a released trait requires now, and did not then.
pub fn newly_required<'a>(released: &str, now: &'a str) -> Vec<&'a str> {
    fn trait_name(line: &str) -> Option<&str> {
        let path = line.strip_prefix("pub trait ")?.split([' ', '<']).next()?;
        path.trim_end_matches(':').rsplit("::").next()
    }
    let traits: Vec<_> = released.lines().filter_map(trait_name).collect();
    now.lines()
        .filter(|line| line.starts_with(REQUIRED))
        .filter(|line| {
            line.split("::")
                .nth(1)
                .is_some_and(|name| traits.contains(&name))
        })
        .filter(|line| !released.lines().any(|old| old == *line))
        .collect()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    const RELEASED: &str = "pub trait glcd_a::b::Bus: glcd_a::Info\nrequired glcd_a::Bus::write";

    /// The breaks in a trait with `write`, and with one more item.
    fn breaks(owner: &str, more: Value) -> Vec<String> {
        let rustdoc = json!({ "index": {
            "1": { "crate_id": 0, "name": owner, "inner": { "trait": { "items": [2, 3] } } },
            "2": { "name": "write", "inner": { "function": { "has_body": false } } },
            "3": { "name": "more", "inner": more },
        } });
        let now = Vec::from_iter(lines("glcd_a", &rustdoc)).join("\n");
        let breaks = newly_required(RELEASED, &now);
        breaks.into_iter().map(str::to_owned).collect()
    }

    #[test]
    fn an_item_with_no_default_breaks_only_a_released_trait() {
        for item in [
            json!({ "function": { "has_body": false } }),
            json!({ "assoc_type": { "type": null } }),
            json!({ "assoc_const": { "type": {}, "value": null } }),
        ] {
            assert_eq!(breaks("Bus", item.clone()), ["required glcd_a::Bus::more"]);
            assert!(breaks("New", item).is_empty());
        }
    }

    #[test]
    fn an_item_with_a_default_breaks_nothing() {
        assert!(breaks("Bus", json!({ "function": { "has_body": true } })).is_empty());
        assert!(breaks("Bus", json!({ "assoc_const": { "value": "1" } })).is_empty());
    }
}
