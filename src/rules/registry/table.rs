//! The IANA registries of RFC 9758 §9, and table 2 of the iac draft. To update them, edit the
//! rows and the date. Rows are in order and do not overlap; a number in no row is unassigned.

use super::Registry;
use super::Use::{self, *};

/// The day on which the registries were read.
pub const REGISTRY_DATE: &str = "2026-08-13";

/// First, last, use, holder.
pub(super) type Row = (u32, u32, Use, &'static str);
/// First, last, registration procedure.
pub(super) type Policy = (u32, u32, &'static str);

pub(crate) static ALLOCATORS: Registry = Registry {
    rows: &[
        (0, 0, Default, "IANA"),
        (1, 1, Assigned, "CCSDS"),
        (2, 2, Assigned, "IPNSIG"),
        (26, 26, Assigned, "Intuitive Machines"),
        (75, 75, Assigned, "European Space Agency"),
        (237, 237, Assigned, "Tolero Networks"),
        (238, 238, Assigned, "JHU/APL"),
        (256, 256, Assigned, "SUNY Polytechnic Institute"),
        (257, 257, Assigned, "Spatiam Corporation"),
        (258, 258, Assigned, "SSC Space"),
        (300, 300, Assigned, "Spacely Packets, LLC"),
        (2614, 2614, Assigned, "RoEduNet"),
        (4242, 4242, Assigned, "TCT Networks Corporation"),
        (16737, 16737, Assigned, "Aalyria Technologies Inc"),
        (65536, 73727, Assigned, "Spatiam Corporation"),
        (361472, 362495, Assigned, "European Space Agency"),
        (974848, 978943, Example, ""),
        (1073741824, 2147483647, Experimental, ""),
        (2147483648, 4294967295, Reserved, ""),
    ],
    policies: &[
        (0, 65535, "Expert Review, single identifiers only"),
        (65536, 1073741823, "Expert Review"),
        (1073741824, 2147483647, "Experimental Use"),
        (2147483648, 4294967295, "Reserved"),
    ],
};

/// These hold for allocator 0 only. IANA lists 2097152 to 268435455 as private or experimental.
pub(crate) static NODES: Registry = Registry {
    rows: &[
        (0, 0, Null, ""),
        (1, 16383, Private, ""),
        (16384, 2097151, Assigned, "SANA (CCSDS missions)"),
        (2097152, 268435455, Private, ""),
        (268435456, 268451839, Assigned, "Spacely Packets"),
        (268451840, 268468223, Assigned, "Spatiam Corporation"),
        (268468224, 268484607, Assigned, "Phoenix R&D"),
        (268484608, 268500991, Assigned, "LateLab"),
        (268500992, 268517375, Assigned, "MEIS"),
        (
            268517376,
            268533759,
            Assigned,
            "Digital Health Information Network",
        ),
        (268533760, 268550143, Assigned, "Shirokuma-AI"),
        (268550144, 268566527, Assigned, "LJCV Electronics"),
        (268566528, 268582911, Assigned, "TCT Networks Corporation"),
        (268582912, 268599295, Assigned, "Bull Reef Aquaculture"),
        (268599296, 268615679, Assigned, "XRTC"),
        (268615680, 268632063, Assigned, "Intuitive Machines"),
        (268632064, 268648447, Assigned, "Opal Labs"),
        (268648448, 268664831, Assigned, "SUNY Polytechnic Institute"),
        (268664832, 268681215, Assigned, "Critical Technologies"),
        (
            268681216,
            268697599,
            Assigned,
            "Clarkson Open Source Institute",
        ),
        (268697600, 268713983, Assigned, "Viagenie"),
        (268713984, 268730367, Assigned, "Intuitive Machines"),
        (268730368, 268746751, Assigned, "Comtron Space Software"),
        (268746752, 268763135, Assigned, "D3TN GmbH"),
        (268763136, 268779519, Assigned, "D3TN U.S."),
        (268779520, 268795903, Assigned, "WIDE Project"),
        (268795904, 268812286, Assigned, "RoEduNet"),
        (4294967295, 4294967295, LocalNode, ""),
    ],
    policies: &[
        (1, 16383, "Private Use"),
        (16384, 4294967294, "Expert Review"),
    ],
};

pub(crate) static SERVICES: Registry = Registry {
    rows: &[
        (0, 0, Administrative, ""),
        (1, 127, Private, ""),
        (256, 32767, Private, ""),
        (61152, 61167, Example, ""),
        (65536, 4294967295, Private, ""),
    ],
    policies: &[
        (1, 127, "Private Use"),
        (128, 255, "Standards Action"),
        (256, 32767, "Private Use"),
        (32768, 65535, "Specification Required"),
        (65536, 4294967295, "Private Use"),
    ],
};

pub(crate) static GROUPS: Registry = Registry {
    rows: &[
        (0, 0, AnyGroup, ""),
        (1, 127, Private, ""),
        (256, 32767, Private, ""),
        (65536, 4294967295, Private, ""),
    ],
    policies: &[
        (1, 127, "Private Use"),
        (128, 255, "Standards Action"),
        (256, 32767, "Private Use"),
        (32768, 65535, "Specification Required"),
        (65536, 4294967295, "Private Use"),
    ],
};
