//! Each boundary of `tests/vectors/registries.json`, from both sides.

use ipn_eid::{Assignment, REGISTRY_DATE};
use serde_json::Value;

use crate::support::eid;

fn assignment(registry: &str, number: u64) -> Assignment {
    match registry {
        "allocators" => eid(&format!("ipn:{number}.1.1")).classify().allocator,
        "nodes" => eid(&format!("ipn:{number}.0")).classify().node,
        "groups" => eid(&format!("iac:1.{number}.1")).classify().group,
        _ => eid(&format!("ipn:1.{number}")).classify().service,
    }
    .unwrap()
}

#[test]
fn registry_boundaries() {
    let registries: Value =
        serde_json::from_str(include_str!("../vectors/registries.json")).unwrap();
    assert_eq!(registries["date"], REGISTRY_DATE);
    let bounds = |row: &Value| row[0].as_u64().unwrap()..=row[1].as_u64().unwrap();
    for name in ["allocators", "nodes", "services", "groups"] {
        let [rows, policies] =
            ["rows", "policies"].map(|list| registries[name][list].as_array().unwrap());
        let edges = rows.iter().chain(policies).map(bounds).flat_map(|range| {
            [
                range.start().saturating_sub(1),
                *range.start(),
                *range.end(),
                (range.end() + 1).min(u32::MAX.into()),
            ]
        });
        for number in edges {
            let found = assignment(name, number);
            let policy = policies.iter().find(|row| bounds(row).contains(&number));
            assert_eq!(
                found.policy,
                policy.and_then(|row| row[2].as_str()),
                "{name} {number}"
            );
            match rows.iter().find(|row| bounds(row).contains(&number)) {
                Some(row) => assert_eq!(
                    (found.usage.as_str(), found.holder, found.first..=found.last),
                    (row[2].as_str().unwrap(), row[3].as_str(), bounds(row)),
                ),
                None => {
                    assert_eq!(
                        (found.usage.as_str(), found.holder),
                        ("unassigned", None),
                        "{name} {number}"
                    );
                    assert!((found.first..=found.last).contains(&number));
                    assert!(
                        rows.iter()
                            .map(bounds)
                            .all(|row| *row.end() < found.first || found.last < *row.start())
                    );
                }
            }
        }
    }
    assert_eq!(assignment("services", 1 << 32).usage.as_str(), "reserved");
    assert_eq!(assignment("services", u64::MAX).usage.as_str(), "reserved");
}
