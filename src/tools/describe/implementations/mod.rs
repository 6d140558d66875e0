//! Which implementations would refuse or misread an EID.

mod case;
mod table;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use case::Case;
use serde::Serialize;
use table::{ROWS, Row};

use crate::tools::describe::given::{Given, Spelling};
use crate::{Eid, Imc, Role};

words! {
    /// From the best to the worst. Where an EID has several traits, the worst counts.
    pub enum Verdict {
        Reads = "reads",
        Unknown = "unknown",
        Misreads = "misreads",
        Refuses = "refuses",
    }
}

/// What a misreading gives, or when a remark holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    /// As an ordinary endpoint with the numbers as they are written.
    AsWritten,
    /// The same, and printed with its allocator.
    WithAllocator,
    AsNodeZero,
    AsImc,
    FirstTwo,
    /// With the low 32 bits of the service number, or of the scheme code.
    NarrowService,
    NarrowCode,
    /// With the first 63 bytes after `dtn:`.
    CutName,
    OnlyInCbor,
    OnlyAsReportTo,
}

/// What one row says of one case.
struct Ruling {
    verdict: Verdict,
    detail: Option<Detail>,
    text: Option<String>,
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
    let cases = given.cases();
    ROWS.iter()
        .map(|row| row.judge(given, &cases, role))
        .collect()
}

impl Row {
    fn judge(&self, given: &Given<'_>, cases: &[Case], role: Option<Role>) -> Judgement {
        let is_text = matches!(given.spelling, Spelling::Text(_));
        let judgement = |verdict, reads_as, text: &str| {
            let evidence = if self.is_tested { "tested" } else { "source" };
            Judgement {
                name: self.name,
                version: self.version,
                verdict,
                reads_as,
                text: format!("{text}."),
                evidence,
            }
        };
        if is_text && !self.has_text_parser {
            return judgement(Verdict::Unknown, None, "Has no parser of text");
        }
        if given.is_surrounded {
            return judgement(
                Verdict::Unknown,
                None,
                "What it makes of space or quotes around an EID is not known",
            );
        }
        let mut findings: Vec<_> = cases
            .iter()
            .map(|&case| self.on(case, is_text, role))
            .collect();
        let is_misreading = |finding: &Ruling| finding.verdict == Verdict::Misreads;
        let details: Vec<_> = findings
            .iter()
            .filter(|each| is_misreading(each))
            .flat_map(|each| each.detail)
            .collect();
        let mut reads_as = (!details.is_empty()).then(|| misreading(given, &details));
        if details.contains(&Detail::NarrowCode)
            && let Some(narrow) = given.with_narrow_code()
        {
            match self.judge(&narrow, &narrow.cases(), role) {
                refusal @ Judgement {
                    verdict: Verdict::Refuses,
                    ..
                } => return refusal,
                other => reads_as = other.reads_as.or(Some(narrow.eid.to_string())),
            }
        }
        // What is cut from a Null EID may leave ipn:0.0, and reading the same EID is no misreading.
        if given.eid.is_null()
            && reads_as.as_deref() == Some("ipn:0.0")
            && self.reads.contains(&Case::NullIpn)
        {
            findings.retain(|finding| !is_misreading(finding));
        }
        match findings
            .iter()
            .rev()
            .max_by_key(|finding| (finding.verdict as u8, finding.text.is_some()))
        {
            Some(
                worst @ Ruling {
                    verdict,
                    text: Some(text),
                    ..
                },
            ) => judgement(*verdict, reads_as.filter(|_| is_misreading(worst)), text),
            _ => judgement(Verdict::Reads, None, "Reads it"),
        }
    }

    fn on(&self, case: Case, is_text: bool, role: Option<Role>) -> Ruling {
        let holds = |detail| !(is_text && detail == Some(Detail::OnlyInCbor));
        let plain = |verdict, text| Ruling {
            verdict,
            detail: None,
            text,
        };
        match (
            self.remarks
                .iter()
                .find(|&&(about, _, detail, _)| about == case && holds(detail)),
            case.general(),
        ) {
            _ if self.refuses.contains(&case)
                || (is_text && self.refuses_as_text.contains(&case)) =>
            {
                plain(Verdict::Refuses, Some(format!("Refuses {}", case.phrase())))
            }
            (Some(&(_, verdict, detail, text)), _) => {
                let verdict = match role.filter(|_| detail == Some(Detail::OnlyAsReportTo)) {
                    Some(Role::ReportTo) => Verdict::Reads,
                    Some(Role::Source | Role::Destination | Role::PreviousNode) => Verdict::Refuses,
                    _ => verdict,
                };
                Ruling {
                    verdict,
                    detail,
                    text: Some(text.into()),
                }
            }
            _ if self.reads.contains(&case) => plain(Verdict::Reads, None),
            (_, Some(general)) => self.on(general, is_text, role),
            _ => plain(
                Verdict::Unknown,
                Some(format!("What it makes of {} is not known", case.phrase())),
            ),
        }
    }
}

/// The EID as an implementation with all these `details` would write it.
fn misreading(given: &Given<'_>, details: &[Detail]) -> String {
    let has = |detail| details.contains(&detail);
    let mut numbers = given.numbers();
    match (&given.eid, &given.spelling) {
        (Eid::Iac(iac), _) if has(Detail::AsImc) => {
            return Imc::new(iac.allocator(), iac.group(), iac.service()).to_string();
        }
        (Eid::Dtn(_), Spelling::Text(text)) => return format!("dtn{}", &text["dtn".len()..]),
        (eid, _) if has(Detail::CutName) => {
            return eid.to_string().chars().take("dtn:".len() + 63).collect();
        }
        (eid, _) if has(Detail::AsNodeZero) => return eid.to_string(),
        _ => {}
    }
    if has(Detail::FirstTwo) {
        numbers.truncate(2);
    }
    if has(Detail::NarrowService)
        && let Some(service) = numbers.last_mut()
    {
        *service &= u64::from(u32::MAX);
    }
    if has(Detail::WithAllocator) && numbers.len() == 2 {
        numbers.insert(0, 0);
    }
    let numbers: Vec<_> = numbers.iter().map(u64::to_string).collect();
    format!("{}:{}", given.eid.scheme().as_str(), numbers.join("."))
}
