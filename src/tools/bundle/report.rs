//! A bundle as `inspectBundle` gives it: what it says, what is wrong with it, and the verdict.

use alloc::vec::Vec;

use serde::Serialize;

use super::model::{self, BlockName, Bundle, Content, Crc, IS_FRAGMENT, Status};
use super::{labels, rules};
use crate::search::Weight;
use crate::search::{Problem, Uint64};
use crate::{Code, Crossing, Eid, Role};

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    pub version: Option<u8>,
    pub conforms: Option<bool>,
    pub primary: Option<Primary>,
    pub age: Option<Uint64>,
    pub hops: Option<Hops>,
    pub status_report: Option<StatusReport>,
    pub blocks: Vec<Block>,
    pub eids: Vec<BundleEid>,
    pub problems: Vec<Problem>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Primary {
    pub flags: Uint64,
    pub creation_time: Uint64,
    pub sequence: Uint64,
    pub lifetime: Uint64,
    pub fragment: Option<Fragment>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Fragment {
    pub offset: Uint64,
    pub total_length: Uint64,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Hops {
    pub limit: Uint64,
    pub count: Uint64,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct StatusReport {
    pub statuses: Vec<Status>,
    pub reason: Uint64,
    pub reason_text: Option<&'static str>,
    pub creation_time: Uint64,
    pub sequence: Uint64,
    pub fragment: Option<Subject>,
    #[serde(serialize_with = "as_object")]
    pub times: Vec<(&'static str, Uint64)>,
}

fn as_object<S: serde::Serializer>(pairs: &[(&str, Uint64)], to: S) -> Result<S::Ok, S::Error> {
    to.collect_map(pairs.iter().copied())
}

/// The part of a bundle's payload that a status report is about.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Subject {
    pub offset: Uint64,
    pub length: Uint64,
}

words! {
    pub enum CrcState {
        None = "none",
        Ok = "ok",
        Wrong = "wrong",
        Unread = "unread",
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Block {
    pub number: Option<Uint64>,
    #[serde(rename = "type")]
    pub code: Option<Uint64>,
    pub name: BlockName,
    pub start: usize,
    pub end: usize,
    pub crc: CrcState,
}

#[derive(Clone, Debug, Serialize)]
pub struct BundleEid {
    pub role: Role,
    pub block: Uint64,
    pub start: usize,
    pub end: usize,
    #[serde(serialize_with = "crate::search::shapes::optional_eid")]
    pub eid: Option<Eid>,
    pub problems: Vec<Problem>,
}

impl Report {
    pub(super) fn of(bundle: &Bundle<'_>, crossing: Option<Crossing>) -> Self {
        let content = |name| bundle.only(name).map(|block| &block.content);
        let eid = |field: &model::EidField| BundleEid {
            role: field.role,
            block: Uint64(bundle.blocks[field.block].number.unwrap_or(0)),
            start: field.span.start,
            end: field.span.end,
            eid: field.eid.clone(),
            problems: rules::check_eid(bundle, field, crossing),
        };
        let mut report = Self {
            version: bundle.version,
            conforms: None,
            primary: Primary::of(bundle),
            age: match content(BlockName::BundleAge) {
                Some(Content::Age(age)) => Some(Uint64(age.value)),
                _ => None,
            },
            hops: match content(BlockName::HopCount) {
                Some(Content::Hops(hops)) => Some(Hops {
                    limit: Uint64(hops.first),
                    count: Uint64(hops.second),
                }),
                _ => None,
            },
            status_report: match content(BlockName::Payload) {
                Some(Content::StatusReport(report)) => Some(StatusReport::of(report)),
                _ => None,
            },
            blocks: bundle.blocks.iter().map(Block::of).collect(),
            eids: bundle.eids.iter().map(eid).collect(),
            problems: rules::check(bundle),
        };
        report.judge();
        report
    }

    pub fn all_problems(&self) -> impl Iterator<Item = &Problem> {
        self.problems
            .iter()
            .chain(self.eids.iter().flat_map(|entry| &entry.problems))
    }

    /// For a bundle of which we have only the start: takes back what is owed to the missing rest,
    /// and gives the `reason` instead. The bytes from `trusted` on may be other data.
    pub(in crate::tools) fn leave_open(&mut self, trusted: usize, reason: Problem) {
        let stands = |problem: &Problem| {
            problem
                .span
                .as_ref()
                .is_some_and(|span| span.start < trusted)
        };
        let end = reason.span.as_ref().map_or(0, |span| span.end);
        let is_cut = |problem: &Problem| {
            problem.code == Code::Truncated
                && problem.span.as_ref().is_some_and(|span| span.end == end)
        };
        self.problems
            .retain(|problem| stands(problem) && !is_cut(problem));
        self.eids
            .retain(|entry| entry.eid.is_some() || (entry.end <= trusted && entry.end < end));
        for block in self
            .blocks
            .iter_mut()
            .filter(|block| block.start >= trusted && block.crc != CrcState::None)
        {
            block.crc = CrcState::Unread;
        }
        self.problems.push(reason);
        self.judge();
    }

    /// A packet lists only whole EIDs. The block's own problem tells of the cut.
    pub(in crate::tools) fn drop_cut_eid(&mut self) {
        let is_cut = |problems: &[Problem]| {
            problems
                .last()
                .is_some_and(|problem| problem.code == Code::Truncated)
        };
        if is_cut(&self.problems) {
            self.eids
                .pop_if(|entry| entry.problems.len() == 1 && is_cut(&entry.problems));
        }
    }

    /// Gives the verdict. There is none for BPv6, nor where a part has not been checked and the
    /// rest has no breach.
    pub(in crate::tools) fn judge(&mut self) {
        if self.version == Some(6) {
            let of_eids = self.eids.iter_mut().flat_map(|entry| &mut entry.problems);
            return of_eids
                .chain(&mut self.problems)
                .for_each(|problem| problem.weight = None);
        }
        let has = |weight| {
            self.all_problems()
                .any(|problem| problem.weight == Some(weight))
        };
        self.conforms = if has(Weight::Breach) {
            Some(false)
        } else {
            (!has(Weight::Unchecked)).then_some(true)
        };
    }
}

impl Primary {
    fn of(bundle: &Bundle<'_>) -> Option<Self> {
        let model::Primary {
            flags,
            timestamp,
            lifetime,
            fragment,
            ..
        } = &bundle.primary;
        let timestamp = timestamp
            .as_ref()
            .filter(|_| fragment.is_some() || !bundle.has_flag(IS_FRAGMENT))?;
        Some(Self {
            flags: Uint64(flags.as_ref()?.value),
            creation_time: Uint64(timestamp.first),
            sequence: Uint64(timestamp.second),
            lifetime: Uint64((*lifetime)?),
            fragment: fragment.as_ref().map(|part| Fragment {
                offset: Uint64(part.offset),
                total_length: Uint64(part.total_length.value),
            }),
        })
    }
}

impl StatusReport {
    fn of(report: &model::StatusReport) -> Self {
        let asserted = Status::WORDS
            .iter()
            .zip(&report.statuses)
            .filter(|(_, item)| item.is_asserted);
        let times = asserted.clone().filter_map(|(status, item)| {
            Some((status.as_str(), Uint64(item.time.as_ref()?.value)))
        });
        Self {
            times: times.collect(),
            fragment: report.fragment.map(|(offset, length)| Subject {
                offset: Uint64(offset),
                length: Uint64(length),
            }),
            statuses: asserted.map(|(status, _)| *status).collect(),
            reason: Uint64(report.reason),
            reason_text: labels::reason(report.reason),
            creation_time: Uint64(report.subject.first),
            sequence: Uint64(report.subject.second),
        }
    }
}

impl Block {
    fn of(block: &model::Block) -> Self {
        Self {
            number: block.number.map(Uint64),
            code: block.code.map(Uint64),
            name: block.name,
            start: block.span.start,
            end: block.span.end,
            crc: match block.crc {
                Crc::None(_) => CrcState::None,
                Crc::Read {
                    stated, computed, ..
                } if stated == computed => CrcState::Ok,
                Crc::Read { .. } => CrcState::Wrong,
                Crc::Unread | Crc::UnknownType(_) => CrcState::Unread,
            },
        }
    }
}
