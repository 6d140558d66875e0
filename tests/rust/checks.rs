//! What must hold of each parser for any input: round trips, and not only the lack of a panic.

use std::ops::Range;

use ipn_eid::search::pattern::Pattern;
use ipn_eid::search::scan::{self, HitKind};
use ipn_eid::tools::bundle::find::{self, Layout};
use ipn_eid::tools::bundle::{self, Options};
use ipn_eid::tools::describe::dialect::{self, Dialect};
use ipn_eid::tools::examine::{Input, Item, ItemKind, Request, Summary, examine};
use ipn_eid::tools::paste;
use ipn_eid::{CborOptions, Code, Crossing, Eid, Error, Reading, SchemeCodes, Severity};

fn inside(span: Option<Range<usize>>, length: usize) {
    let span = span.expect("a problem with input has a place");
    assert!(
        span.start <= span.end && span.end <= length,
        "{span:?} in {length}"
    );
}

fn same(a: &Eid, b: &Eid) {
    assert_eq!(format!("{a:?}"), format!("{b:?}"));
}

/// Lenient reading takes all that strict reading does, and notes the fault of what it takes more.
fn modes_agree(strict: &Result<Reading, Error>, lenient: &Result<Reading, Error>, length: usize) {
    match (strict, lenient) {
        (Ok(strict), lenient) => same(&strict.eid, &lenient.as_ref().unwrap().eid),
        (Err(error), Ok(lenient)) => {
            assert!(lenient.notes.iter().any(|note| note.code() == error.code()))
        }
        (Err(_), Err(_)) => {}
    }
    for result in [strict, lenient] {
        let errors = result
            .as_ref()
            .map_or_else(|&error| vec![error], |reading| reading.notes.clone());
        errors.iter().for_each(|error| inside(error.span(), length));
    }
}

pub fn text(data: &[u8]) {
    let Ok(text) = str::from_utf8(data) else {
        return;
    };
    let strict = Eid::parse(text);
    let lenient = Eid::parse_lenient(text);
    modes_agree(&strict, &lenient, text.len());
    assert_eq!(text.parse::<Eid>(), strict.map(|reading| reading.eid));
    if let Ok(Reading { eid, .. }) = lenient {
        same(&eid.to_string().parse().unwrap(), &eid);
        let options = CborOptions::new().scheme_codes(SchemeCodes::new(4, 3).unwrap());
        same(
            &Eid::decode(&eid.encode(options).unwrap(), options)
                .unwrap()
                .eid,
            &eid,
        );
    }
    match Eid::parse_node(text) {
        Ok(node) => {
            assert_eq!(node.node_id().as_ref(), Some(&node));
            assert!(Eid::parse_lenient(text).map_or(true, |reading| reading.eid.same_node(&node)));
        }
        Err(error) => inside(error.span(), text.len().max(4096)),
    }
    if let Some(suggestion) = Eid::suggest(text) {
        assert!(Eid::parse(&suggestion).unwrap().notes.is_empty());
    }
}

pub fn cbor(data: &[u8]) {
    let own_codes = CborOptions::new().scheme_codes(SchemeCodes::new(4, 3).unwrap());
    for options in [CborOptions::new(), CborOptions::new().ssp(true), own_codes] {
        let strict = Eid::decode(data, options);
        let lenient = Eid::decode(data, options.lenient(true));
        modes_agree(&strict, &lenient, data.len());
        let Ok(Reading { eid, .. }) = lenient else {
            continue;
        };
        let written = match eid.encode(options) {
            // ION's packed imc has no bytes of its own while iac shares its code.
            Err(_) if strict.is_err() && matches!(&eid, Eid::Imc(imc) if imc.allocator() != 0) => {
                continue;
            }
            written => written.unwrap(),
        };
        same(
            &Eid::decode(&written, options.lenient(true)).unwrap().eid,
            &eid,
        );
        // Only indefinite lengths and node 0 give one value more than one strict encoding.
        if strict.is_ok() && !data.contains(&0xff) && !eid.is_null() {
            assert_eq!(written, data);
        }
        if let Ok(text) = eid.to_text(None) {
            assert_eq!(text.parse::<Eid>().unwrap(), eid);
        }
    }
    assert_eq!(
        Eid::from_cbor(data),
        Eid::decode(data, CborOptions::new()).map(|reading| reading.eid)
    );
}

pub fn dialect(data: &[u8]) {
    for from in [
        Dialect::Rfc9171,
        Dialect::DraftIetf04,
        Dialect::DraftTaylor01,
    ] {
        let text = str::from_utf8(data)
            .ok()
            .and_then(|text| dialect::read_text(text, from, None).ok());
        for reading in text
            .into_iter()
            .chain(dialect::read_cbor(data, from, None).ok())
        {
            assert!(reading.eid.is_some() || !reading.notes.is_empty());
            let write =
                |to| dialect::write_numbers(reading.numbers, from, reading.eid.is_some(), None, to);
            let written = write(from).unwrap();
            assert_eq!(
                dialect::read_text(&written.text, from, None)
                    .unwrap()
                    .numbers,
                reading.numbers
            );
            assert_eq!(
                dialect::read_cbor(&written.cbor.unwrap(), from, None)
                    .unwrap()
                    .numbers,
                reading.numbers
            );
            for to in [
                Dialect::Rfc9171,
                Dialect::DraftIetf04,
                Dialect::DraftTaylor01,
            ] {
                match write(to) {
                    Ok(written) if written.notes.is_empty() => {
                        assert_eq!(
                            dialect::read_text(&written.text, to, None).unwrap().eid,
                            reading.eid
                        );
                    }
                    Ok(_) => {}
                    Err(problem) => assert_eq!(problem.code, Code::NotRepresentable),
                }
            }
        }
    }
}

pub fn bundle(data: &[u8]) {
    let report = bundle::inspect(
        data,
        Options {
            crossing: Some(Crossing::Domain),
            ..Options::default()
        },
    )
    .unwrap();
    assert!(
        report.eids.len() >= 3
            || report
                .all_problems()
                .any(|problem| problem.severity == Severity::Error)
    );
    assert!(report.conforms != Some(true) || report.blocks.len() >= 2);
    assert!(
        report
            .blocks
            .windows(2)
            .all(|pair| pair[0].start < pair[0].end && pair[0].end <= pair[1].start)
    );
    let mut end = 0;
    for entry in report.eids.iter().filter(|_| report.version == Some(7)) {
        assert!(end <= entry.start, "in wire order");
        end = entry.end;
        let alone = Eid::decode_first(
            &data[entry.start..entry.end],
            CborOptions::new().lenient(true),
        );
        assert_eq!(entry.eid, alone.ok().map(|reading| reading.eid));
        assert!(
            entry.eid.is_some()
                || entry
                    .problems
                    .iter()
                    .any(|problem| problem.severity == Severity::Error)
        );
    }
    for problem in report.all_problems() {
        assert!(!problem.message.is_empty());
        assert_eq!(
            problem.weight.is_some(),
            report.version != Some(6),
            "{problem:?}"
        );
        inside(problem.span.clone(), data.len());
    }
}

pub fn find(data: &[u8]) {
    let found = find::find(data, &Layout::default(), Options::default())
        .unwrap()
        .bundles;
    assert!(found.windows(2).all(|pair| pair[0].end <= pair[1].start));
    for each in &found {
        assert!(
            each.start < each.end && each.end <= data.len(),
            "{data:02x?}"
        );
    }
    // A bundle that conforms is found again behind a frame, whole.
    if bundle::inspect(data, Options::default()).unwrap().conforms == Some(true)
        && !found.is_empty()
    {
        let framed = [&(data.len() as u32).to_be_bytes(), data, b"\0"].concat();
        let again = find::find(&framed, &Layout::default(), Options::default())
            .unwrap()
            .bundles;
        assert_eq!(
            again
                .iter()
                .map(|each| (each.start, each.end))
                .collect::<Vec<_>>(),
            [(4, 4 + data.len())]
        );
    }
}

pub fn pattern(data: &[u8]) {
    let from_text = str::from_utf8(data)
        .ok()
        .and_then(|text| Pattern::parse(text, true).ok());
    for pattern in from_text
        .map(|(pattern, _)| pattern)
        .into_iter()
        .chain(Pattern::decode(data).ok())
    {
        assert_eq!(
            Pattern::parse(&pattern.to_string(), false).unwrap().0,
            pattern
        );
        assert_eq!(Pattern::decode(&pattern.encode()).unwrap(), pattern);
        assert!(
            pattern.covers(&pattern, SchemeCodes::default()).unwrap()
                && Pattern::ANY
                    .covers(&pattern, SchemeCodes::default())
                    .unwrap()
        );
        assert_eq!(
            pattern.overlaps(&pattern, SchemeCodes::default()).unwrap(),
            !Pattern::default()
                .covers(&pattern, SchemeCodes::default())
                .unwrap()
        );
    }
}

fn hits(text: &str, window: usize) -> Vec<(HitKind, Range<usize>, usize, Option<Eid>)> {
    let mut found = Vec::new();
    let mut position = 0usize;
    let mut line = 0;
    loop {
        let base = text.floor_char_boundary(position.saturating_sub(scan::LOOK_BEHIND));
        let end = text.floor_char_boundary(base + window);
        let (next, lines) = scan::scan(
            &text[base..end],
            position - base,
            end == text.len(),
            true,
            |hit| {
                found.push((
                    hit.kind,
                    base + hit.span.start..base + hit.span.end,
                    line + hit.lines.count,
                    hit.eid,
                ));
            },
        );
        if end == text.len() {
            return found;
        }
        position = base + next;
        line += lines.count;
    }
}

pub fn scan(data: &[u8]) {
    let Ok(text) = str::from_utf8(data) else {
        return;
    };
    let mut end = 0;
    for (kind, span, line, eid) in hits(text, text.len()) {
        assert!(end <= span.start && span.start < span.end);
        end = span.end;
        assert_eq!(
            line,
            text[..span.start]
                .replace("\r\n", "\n")
                .matches(['\r', '\n'])
                .count()
        );
        if matches!(kind, HitKind::Eid | HitKind::Invalid)
            && !text[span.clone()].contains(['%', '\\', '#', '\x1b'])
        {
            assert_eq!(
                eid,
                Eid::parse_lenient(&text[span])
                    .ok()
                    .map(|reading| reading.eid)
            );
        }
    }
    // Padding moves the cut between two windows through the text.
    let padded = format!(
        "{}{text}{}",
        " ".repeat(400),
        " ".repeat(scan::MARGIN + 200)
    );
    let window = scan::MARGIN
        + 390
        + data.iter().map(|&byte| usize::from(byte)).sum::<usize>() % (text.len() + 40);
    assert_eq!(hits(&padded, window), hits(&padded, padded.len()));
}

pub fn explain(data: &[u8]) {
    // A count of repeats may rightly spell many megabytes, which under the fuzzer takes too long.
    let has_repeats = data.contains(&b'*') || data.windows(7).any(|word| word == b"repeats");
    let has_large_number = data
        .windows(5)
        .any(|digits| digits[0] != b'0' && digits.iter().all(u8::is_ascii_hexdigit));
    let text = str::from_utf8(data)
        .ok()
        .filter(|_| !(has_repeats && has_large_number));
    let examined = |input: Input<'_>| {
        let mut items = Vec::new();
        let summary = examine(input, Request::default(), &mut items).unwrap();
        (items, summary)
    };
    let main_of = |items: &[Item]| items.iter().position(|item| item.is_main);
    let main_eid = |items: &[Item]| items[main_of(items)?].eid.clone();
    for input in text
        .map(Input::Text)
        .into_iter()
        .chain([Input::Bytes(data)])
    {
        let (
            items,
            Summary {
                caveats, details, ..
            },
        ) = &examined(input);
        let units = text.map_or(0, |text| text.encode_utf16().count());
        let problems = items.iter().flat_map(|item| &item.problems).chain(caveats);
        let places = details.spans.iter().map(|span| span.input.clone());
        for place in places
            .chain(problems.map(|placed| placed.input.clone()))
            .flatten()
        {
            inside(Some(place), units);
        }
        assert!(items.is_sorted_by_key(|item| item.start));
        for item in items {
            inside(Some(item.start..item.end), units);
            let has = |severity| {
                item.problems
                    .iter()
                    .any(|it| it.problem.severity == severity)
            };
            match item.kind {
                ItemKind::Eid | ItemKind::Node => {
                    assert!(item.eid.is_some() && (item.cell.is_some() || !has(Severity::Error)))
                }
                ItemKind::Invalid => assert!(has(Severity::Error) || has(Severity::Warning)),
                _ => assert!(item.eid.is_none()),
            }
        }
        let tiles = |spans: &[ipn_eid::tools::examine::Span], length| {
            assert_eq!(
                spans
                    .iter()
                    .try_fold(0, |at, span| (span.start == at).then_some(span.end)),
                Some(length)
            );
        };
        if let (Some(hex), true) = (
            &details.hex,
            main_of(items)
                .is_some_and(|main| items[main].eid.is_some() || items[main].bundle.is_some()),
        ) {
            tiles(&details.spans, hex.len() / 2);
        }
        // The bytes of an unknown scheme may be those of a bare part too.
        for cbor in details
            .forms
            .iter()
            .filter(|form| form.text.is_some())
            .filter_map(|form| form.cbor.as_ref())
        {
            tiles(&cbor.spans, cbor.length);
            for notation in [&cbor.hex, &cbor.base64]
                .into_iter()
                .chain(&cbor.diagnostic)
            {
                assert_eq!(
                    main_eid(&examined(Input::Text(notation)).0),
                    main_eid(items),
                    "{notation}"
                );
            }
        }
    }
}

/// Each bundle of a text lies on one of its lines, and colours change nothing.
pub fn paste(data: &[u8]) {
    let Some(text) = str::from_utf8(data)
        .ok()
        .filter(|text| !text.contains(['*', '<', '\x1b', '\r']))
    else {
        return;
    };
    let found_in = |text: &str| {
        let answer = paste::read(text, None, SchemeCodes::default());
        inside(Some(answer.best.run.place.clone()), text.len());
        let found = answer.bundles(Options::default());
        let bundles = found.unwrap().bundles.into_iter();
        bundles
            .map(|each| {
                (
                    each.line.unwrap(),
                    each.end - each.start,
                    each.report.conforms,
                )
            })
            .collect::<Vec<_>>()
    };
    let plain = format!("start!\n{text}");
    let found = found_in(&plain);
    assert!(
        found
            .iter()
            .all(|(line, ..)| (2..=plain.lines().count()).contains(line))
    );
    assert_eq!(
        found_in(&plain.replace('\n', "\x1b[0m\r\n\x1b[32m")),
        found,
        "{text}"
    );
}

type Check = fn(&[u8]);

pub const ALL: [(&str, Check); 9] = [
    ("paste", paste),
    ("text", text),
    ("cbor", cbor),
    ("dialect", dialect),
    ("bundle", bundle),
    ("find", find),
    ("pattern", pattern),
    ("scan", scan),
    ("explain", explain),
];
