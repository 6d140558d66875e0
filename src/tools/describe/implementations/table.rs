//! What other implementations do with an EID, as of December 2026. The rows are model-labelled,
//! from the source of each at the commit named. The tests hold a tested row to a run: their own, or
//! one recorded in `tests/vectors/implementations-run.json`. A case in no list is unknown.

use super::Detail::{self, *};
use super::Verdict::{self, *};
use super::case::Case::{self, *};

/// A case that needs more words than its verdict.
pub(super) type Remark = (Case, Verdict, Option<Detail>, &'static str);

pub(super) struct Row {
    pub(super) name: &'static str,
    pub(super) version: &'static str,
    pub(super) is_tested: bool,
    pub(super) has_text_parser: bool,
    pub(super) reads: &'static [Case],
    pub(super) refuses: &'static [Case],
    /// These win over the other lists, where the EID is text.
    pub(super) refuses_as_text: &'static [Case],
    pub(super) remarks: &'static [Remark],
}

const FROM_SOURCE: Row = Row {
    name: "",
    version: "",
    is_tested: false,
    has_text_parser: true,
    reads: &[],
    refuses: &[],
    refuses_as_text: &[],
    remarks: &[],
};
const TESTED: Row = Row {
    is_tested: true,
    ..FROM_SOURCE
};

const NOT_NULL: &str = "Takes it for an ordinary EID, and not for Null";
const ORDINARY_NULL: Remark = (NullIpn, Misreads, Some(AsWritten), NOT_NULL);
const ORDINARY_ZERO: Remark = (NodeZero, Misreads, Some(AsWritten), NOT_NULL);
const ONE_NUMBER: Remark = (
    PackedNode,
    Reads,
    None,
    "Reads allocator and node as one 64-bit node number",
);
const IF_DTN: Remark = (
    DtnName,
    Reads,
    None,
    "Reads it, if the dtn scheme is configured",
);
const IF_IMC: &str = "Reads it, if imc is built in and configured";
const NARROW_CODE: Remark = (
    WideCode,
    Misreads,
    Some(NarrowCode),
    "Keeps only the low 32 bits of the scheme code",
);
const DROPS_THIRD: &str = "Drops the third number";
const fn opaque(case: Case) -> Remark {
    (case, Reads, None, "Keeps it as opaque bytes")
}
const fn unchecked(case: Case) -> Remark {
    (
        case,
        Reads,
        None,
        "Decodes it unchecked, but raises an error when it is printed",
    )
}

// One case on each line, as rustfmt would have it, makes the rows too long to compare.
#[rustfmt::skip]
pub(super) static ROWS: &[Row] = &[
    // nasa-jpl/ION-DTN 47da2218
    Row {
        name: "ION",
        version: "4.2.0 era",
        reads: &[ThreeElements, PackedNode, ThreeParts, DtnNone, NullIpn, ServiceZero, NoSlash],
        refuses: &[WideService, OtherScheme, SchemeZero, Bang, NameOver255],
        remarks: &[
            NARROW_CODE,
            (NameOver63, Unknown, None, "Whether it still cuts a dtn name at 63 bytes, as 4.1.3 does, is not known"),
            ORDINARY_ZERO,
            IF_DTN,
            (ImcOfTwo, Reads, None, IF_IMC),
            (ImcOfThree, Reads, None, IF_IMC),
            (PackedImc, Reads, None, IF_IMC),
            (Iac, Misreads, Some(AsImc), "Takes it for imc, if that is built in and configured"),
        ],
        ..FROM_SOURCE
    },
    // nasa-jpl/ION-DTN bf89726f
    Row {
        name: "ION",
        version: "4.1.3",
        reads: &[
            DtnNone, NullIpn, ServiceZero, LocalNumber, PackedNodeText, Padded, LeadingZero, NoneAsText, NoSlash,
            EmptyName, EscapeInName, PunctuationInName, PunctuationInDemux, UnsafeDemux, TextOver255, NameOver1023,
        ],
        refuses: &[
            ThreeElements, WideService, ImcOfThree, Iac, OtherScheme, SchemeZero, IndefiniteEid, IndefiniteNumbers,
            ChunkedName, NameOver255, Bang, IacText, CapitalScheme, CapitalNone,
        ],
        remarks: &[
            ONE_NUMBER,
            ORDINARY_ZERO,
            IF_DTN,
            NARROW_CODE,
            (ImcOfTwo, Reads, None, IF_IMC),
            (PackedImc, Reads, None, IF_IMC),
            (ImcText, Reads, None, IF_IMC),
            (ThreeParts, Misreads, Some(FirstTwo), DROPS_THIRD),
            (ImcThreeParts, Misreads, Some(FirstTwo), DROPS_THIRD),
            (WideServiceText, Misreads, Some(NarrowService), "Keeps only the low 32 bits of the service number"),
            (NameOver63, Misreads, Some(CutName), "Cuts a dtn name in CBOR at 63 bytes, and says nothing"),
        ],
        ..TESTED
    },
    // nasa/HDTN ad79ba06
    Row {
        name: "HDTN",
        version: "1.3.1",
        reads: &[
            WideService, WideServiceText, PackedNodeText, DtnNone, NullIpn, ServiceZero, LocalNumber, Padded,
            IndefiniteEid, IndefiniteNumbers, LeadingZero,
        ],
        refuses: &[
            ThreeElements, DtnName, NoneAsText, ImcOfTwo, ImcOfThree, PackedImc, Iac, OtherScheme, SchemeZero,
            PaddedHead, PaddedNone, ThreeParts, Bang, GroupText, CapitalScheme, CapitalNone,
        ],
        refuses_as_text: &[DtnNone],
        remarks: &[ONE_NUMBER, ORDINARY_ZERO],
        ..TESTED
    },
    // nasa/DTNME 7d8311fb, in a 64-bit build
    Row {
        name: "DTNME",
        version: "1.3.2",
        reads: &[
            WideService, WideServiceText, PackedNodeText, ServiceZero, LocalNumber, Padded, LeadingZero, CapitalScheme,
            DtnNone, NoneAsText, DtnName, NoSlash, EscapeInName, PunctuationInDemux, ChunkedName, NameOver255,
            TextOver255, ImcOfTwo, PackedImc, ImcText,
        ],
        refuses: &[
            ThreeElements, EmptyName, NameOver1023, ImcOfThree, Iac, OtherScheme, SchemeZero, IndefiniteEid,
            IndefiniteNumbers, ThreeParts, ImcThreeParts, Bang, CapitalNone,
        ],
        remarks: &[ONE_NUMBER, ORDINARY_NULL, ORDINARY_ZERO, (IacText, Reads, None, "Keeps it as opaque text")],
        ..TESTED
    },
    // archipel-network/archipel-core 39726d62
    Row {
        name: "uD3TN",
        version: "0.13.0 era (Archipel fork)",
        reads: &[
            WideService, WideServiceText, PackedNodeText, ServiceZero, LocalNumber, Padded, LeadingZero, DtnNone,
            NoneAsText, DtnName, NoSlash, EmptyName, EscapeInName, PunctuationInName, PunctuationInDemux, UnsafeDemux,
            NameOver255, TextOver255, NameOver1023,
        ],
        refuses: &[
            ThreeElements, ImcOfTwo, ImcOfThree, PackedImc, Iac, OtherScheme, SchemeZero, IndefiniteEid,
            IndefiniteNumbers, ChunkedName, ThreeParts, Bang, GroupText, DoubleZero, CapitalScheme, CapitalNone,
        ],
        refuses_as_text: &[EmptyName, EscapeInName, PunctuationInName],
        remarks: &[ONE_NUMBER, ORDINARY_NULL, ORDINARY_ZERO],
        ..TESTED
    },
    Row {
        name: "pyd3tn",
        version: "0.15.2",
        reads: &[
            ThreeElements, WideService, ThreeParts, PackedNodeText, WideServiceText, DtnNone, DtnName, ServiceZero,
        ],
        refuses: &[Bang, GroupText],
        remarks: &[
            ONE_NUMBER,
            ORDINARY_NULL,
            ORDINARY_ZERO,
            unchecked(ImcOfTwo),
            unchecked(ImcOfThree),
            unchecked(PackedImc),
            unchecked(Iac),
            unchecked(OtherScheme),
            unchecked(SchemeZero),
        ],
        ..TESTED
    },
    // nasa/bplib 5eda6abc
    Row {
        name: "bplib",
        version: "7.0.2",
        has_text_parser: false,
        reads: &[WideService, NullIpn, ServiceZero, LocalNumber, Padded],
        refuses: &[
            DtnName, NoneAsText, ImcOfTwo, ImcOfThree, PackedImc, Iac, OtherScheme, SchemeZero, IndefiniteEid,
            IndefiniteNumbers,
        ],
        remarks: &[
            ONE_NUMBER,
            (
                ThreeElements,
                Misreads,
                Some(FirstTwo),
                "Does not check the array's length, and takes the first two numbers",
            ),
            (
                DtnNone,
                Unknown,
                Some(OnlyAsReportTo),
                "Reads dtn:none as report-to, and refuses it as source, destination or previous node",
            ),
            ORDINARY_ZERO,
        ],
        ..TESTED
    },
    // NASA-AMMOS/BSL 5fc1324a
    Row {
        name: "BSL mock BPA",
        version: "1.1.1-58",
        reads: &[
            ThreeElements, PackedNode, WideService, ThreeParts, PackedNodeText, WideServiceText, ServiceZero,
            LocalNumber, Padded, IndefiniteEid, LeadingZero, CapitalScheme, DtnNone, NoneAsText, DtnName, NoSlash,
            EmptyName, EscapeInName, PunctuationInName, PunctuationInDemux, UnsafeDemux, NameOver255, TextOver255,
            NameOver1023,
        ],
        refuses: &[SchemeZero, IndefiniteNumbers, ChunkedName, Bang, GroupText],
        remarks: &[
            (NullIpn, Misreads, Some(WithAllocator), NOT_NULL),
            (NodeZero, Misreads, Some(WithAllocator), NOT_NULL),
            (CapitalNone, Misreads, Some(AsWritten), NOT_NULL),
            (DtnNone, Refuses, Some(OnlyInCbor), "Refuses [1, 0], since it wants a text string"),
            opaque(ImcOfTwo),
            opaque(ImcOfThree),
            opaque(PackedImc),
            opaque(Iac),
            opaque(OtherScheme),
        ],
        ..TESTED
    },
    Row {
        name: "hardy-bpv7",
        version: "0.6.0",
        reads: &[
            ThreeElements, PackedNode, ThreeParts, Bang, LocalNumber, DtnNone, DtnName, NullIpn, NodeZero, ServiceZero,
        ],
        refuses: &[WideService, WideServiceText, PackedNodeText, NoSlash, SchemeZero, Padded, PaddedNone, PaddedPair, GroupText],
        refuses_as_text: &[NodeZero],
        remarks: &[opaque(ImcOfTwo), opaque(ImcOfThree), opaque(PackedImc), opaque(Iac), opaque(OtherScheme)],
        ..TESTED
    },
    Row {
        name: "bp7",
        version: "0.12.1",
        reads: &[WideService, WideServiceText, PackedNodeText, DtnNone, DtnName, NoSlash, ServiceZero],
        refuses: &[
            ThreeElements, EmptyName, ImcOfTwo, ImcOfThree, PackedImc, Iac, OtherScheme, SchemeZero, ThreeParts, Bang,
            GroupText,
        ],
        refuses_as_text: &[NodeZero],
        remarks: &[
            ONE_NUMBER,
            (NullIpn, Misreads, Some(AsWritten), "Takes it for another endpoint than dtn:none"),
            (
                NodeZero,
                Misreads,
                Some(AsNodeZero),
                "Takes it for ipn:0.0, which it holds to be another endpoint than dtn:none",
            ),
        ],
        ..TESTED
    },
    // dtn7/dtn7-go 027d1175
    Row {
        name: "dtn7-go",
        version: "0.10.1",
        reads: &[
            WideService, WideServiceText, PackedNodeText, LocalNumber, Padded, LeadingZero, DtnNone, DtnName,
            PunctuationInDemux, UnsafeDemux, NameOver255, TextOver255, NameOver1023,
        ],
        refuses: &[
            ThreeElements, NullIpn, NodeZero, ServiceZero, NoSlash, EmptyName, EscapeInName, NoneAsText, ImcOfTwo,
            ImcOfThree, PackedImc, Iac, OtherScheme, SchemeZero, IndefiniteEid, IndefiniteNumbers, ChunkedName,
            ThreeParts, Bang, GroupText, CapitalScheme, CapitalNone,
        ],
        remarks: &[ONE_NUMBER],
        ..TESTED
    },
    // wireshark/wireshark 04155569
    Row {
        name: "Wireshark",
        version: "04155569 (knows RFC 9758)",
        has_text_parser: false,
        reads: &[ThreeElements, PackedNode, WideService, DtnNone, DtnName, ServiceZero],
        refuses: &[ImcOfTwo, ImcOfThree, PackedImc, Iac, OtherScheme, SchemeZero],
        remarks: &[ORDINARY_NULL, ORDINARY_ZERO],
        ..FROM_SOURCE
    },
    Row {
        name: "Wireshark",
        version: "4.0.17",
        has_text_parser: false,
        reads: &[WideService, DtnNone, DtnName, ServiceZero],
        refuses: &[ImcOfTwo, ImcOfThree, PackedImc, Iac, OtherScheme, SchemeZero],
        remarks: &[
            ONE_NUMBER,
            ORDINARY_NULL,
            ORDINARY_ZERO,
            (ThreeElements, Refuses, None, "Shows no URI, and gives no warning"),
        ],
        ..TESTED
    },
];
