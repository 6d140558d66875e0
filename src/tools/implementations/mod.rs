//! Which implementations would refuse or misread an EID.

mod case;
mod table;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use case::Case;
use serde::Serialize;
use table::{ROWS, Row};

use super::given::{Given, Spelling};
use crate::{Eid, Imc, Role};

words! {
    /// From the best to the worst. Where an EID has several traits, the worst counts.
    pub enum Verdict {
        Reads = "reads",
        Misreads = "misreads",
        Unknown = "unknown",
        Refuses = "refuses",
    }
}

/// What a misreading gives, or when a remark holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    AsWritten,
    AsNodeZero,
    AsImc,
    FirstTwo,
    OnlyInCbor,
    OnlyAsReportTo,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Judgement {
    pub name: &'static str,
    pub version: &'static str,
    pub verdict: Verdict,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reads_as: Option<String>,
    pub text: String,
    pub evidence: &'static str,
}

/// `role` is where in a bundle the EID stands, if that is known.
pub fn check(given: &Given<'_>, role: Option<Role>) -> Vec<Judgement> {
    let (cases, is_text) = (given.cases(), matches!(given.spelling, Spelling::Text(_)));
    let judge = |row: &Row| {
        let facts = cases.iter().map(|&case| row.on(case, is_text, role));
        let (verdict, detail, text) =
            match facts.rev().max_by_key(|(verdict, _, text)| (*verdict as u8, text.is_some())) {
                _ if is_text && !row.has_text_parser => (Verdict::Unknown, None, Some("Has no parser of text".into())),
                worst => worst.unwrap_or((Verdict::Reads, None, None)),
            };
        let reads_as = detail.filter(|_| verdict == Verdict::Misreads).map(|detail| misreading(given, detail));
        let text = format!("{}.", text.as_deref().unwrap_or("Reads it"));
        let evidence = if row.is_tested { "tested" } else { "source" };
        Judgement { name: row.name, version: row.version, verdict, reads_as, text, evidence }
    };
    ROWS.iter().map(judge).collect()
}

impl Row {
    fn on(&self, case: Case, is_text: bool, role: Option<Role>) -> (Verdict, Option<Detail>, Option<String>) {
        let holds = |detail| !(is_text && detail == Some(Detail::OnlyInCbor));
        match self.remarks.iter().find(|&&(about, _, detail, _)| about == case && holds(detail)) {
            _ if self.refuses.contains(&case) || (is_text && self.refuses_as_text.contains(&case)) => {
                (Verdict::Refuses, None, Some(format!("Refuses {}", case.phrase())))
            }
            Some(&(_, verdict, detail, text)) => {
                let verdict = match role.filter(|_| detail == Some(Detail::OnlyAsReportTo)) {
                    Some(Role::ReportTo) => Verdict::Reads,
                    Some(Role::Source | Role::Destination | Role::PreviousNode) => Verdict::Refuses,
                    _ => verdict,
                };
                (verdict, detail, Some(text.into()))
            }
            None if self.reads.contains(&case) => (Verdict::Reads, None, None),
            None => (Verdict::Unknown, None, Some(format!("What it makes of {} is not known", case.phrase()))),
        }
    }
}

fn misreading(given: &Given<'_>, detail: Detail) -> String {
    let mut numbers: Vec<_> = given.numbers().iter().map(u64::to_string).collect();
    match (detail, &given.eid) {
        (Detail::AsImc, Eid::Iac(iac)) => return Imc::new(iac.allocator(), iac.group(), iac.service()).to_string(),
        (Detail::AsNodeZero, eid) => return eid.to_string(),
        (Detail::FirstTwo, _) => numbers.truncate(2),
        _ => {}
    }
    format!("ipn:{}", numbers.join("."))
}
