//! A bundle's report on the tape, in the order in which `pkg-template/tools/report.ts` reads it.

use crate::tools::bundle::Report;
use crate::tools::{Problem, Uint64};
use crate::wasm::tape::{ABSENT, Tape, word};

fn halves(Uint64(number): Uint64) -> [u32; 2] {
    [number as u32, (number >> 32) as u32]
}

/// Whether it is there, and its halves.
fn optional(number: Option<Uint64>) -> [u32; 3] {
    let [low, high] = number.map_or([0; 2], halves);
    [number.is_some().into(), low, high]
}

impl Tape {
    pub(super) fn report(&mut self, report: &Report) {
        self.words.extend([
            report.version.map_or(ABSENT, u32::from),
            report.conforms.map_or(ABSENT, u32::from),
        ]);
        self.content(report);
        self.push(report.blocks.len() as u32);
        for block in &report.blocks {
            let ([a, b, c], [d, e, f]) = (optional(block.number), optional(block.code));
            let [name, crc] = [block.name as u32, block.crc as u32];
            self.words.extend([
                a,
                b,
                c,
                d,
                e,
                f,
                name,
                block.start as u32,
                block.end as u32,
                crc,
            ]);
        }
        self.push(report.eids.len() as u32);
        for entry in &report.eids {
            let ([low, high], is_read) = (halves(entry.block), entry.eid.is_some().into());
            self.words.extend([
                entry.role as u32,
                low,
                high,
                entry.start as u32,
                entry.end as u32,
                is_read,
            ]);
            if let Some(eid) = &entry.eid {
                self.eid(&eid.view());
            }
            self.judged(&entry.problems);
        }
        self.judged(&report.problems);
    }

    fn content(
        &mut self,
        Report {
            primary,
            age,
            hops,
            status_report,
            ..
        }: &Report,
    ) {
        self.numbers(primary.map(|primary| {
            [
                primary.flags,
                primary.creation_time,
                primary.sequence,
                primary.lifetime,
            ]
        }));
        if let Some(primary) = primary {
            self.numbers(
                primary
                    .fragment
                    .map(|fragment| [fragment.offset, fragment.total_length]),
            );
        }
        self.words.extend(optional(*age));
        self.numbers(hops.map(|hops| [hops.limit, hops.count]));
        self.numbers(
            status_report
                .as_ref()
                .map(|report| [report.reason, report.creation_time, report.sequence]),
        );
        if let Some(report) = status_report {
            self.push(
                report
                    .statuses
                    .iter()
                    .fold(0, |bits, status| bits | 1 << *status as u32),
            );
            self.words
                .extend(word(report.reason_text.unwrap_or_default()));
        }
    }

    /// Whether they are there, and then each.
    fn numbers<const COUNT: usize>(&mut self, numbers: Option<[Uint64; COUNT]>) {
        self.push(numbers.is_some().into());
        if let Some(numbers) = numbers {
            self.words
                .extend_from_slice(numbers.map(halves).as_flattened());
        }
    }

    /// The problems, and then whether each is a breach.
    fn judged(&mut self, problems: &[Problem]) {
        self.problems(problems);
        problems
            .iter()
            .for_each(|problem| self.push(problem.is_breach.into()));
    }
}
