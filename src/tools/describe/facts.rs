//! What an EID means, in plain words. Nothing else words that.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use serde::Serialize;

use crate::value::Numbers;
use crate::{Assignment, Eid, Kind, Scope, Use};

const IAC_GROUPS: &str = "draft-cavallini-dtn-iac-00 §2.4";
const DTN: &str = crate::value::dtn::REFERENCE;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Fact {
    pub topic: &'static str,
    pub text: String,
    pub reference: &'static str,
    /// The text, for where the number that it begins with is shown already.
    pub beside_number: String,
    /// A shorter text for a list, if this is worth a mention there.
    pub remark: Option<String>,
}

/// The endpoint, in words that can follow "it means".
pub(crate) fn meaning(eid: &Eid) -> String {
    let Numbers {
        allocator,
        node_or_group: number,
        service,
    } = eid.view().numbers().unwrap_or_default();
    let place = match (eid, eid.classify().kind) {
        (_, Kind::Null) => return "the Null EID, which names no endpoint".into(),
        (Eid::Unknown(unknown), _) => {
            return format!("an EID of the unknown scheme {}", unknown.code());
        }
        (Eid::Dtn(dtn), kind) => {
            let (name, demux) = dtn.names().unwrap_or_default();
            return match (demux, kind) {
                ("", _) => format!("the administrative endpoint on the node \"{name}\""),
                (_, Kind::NonSingleton) => {
                    format!("the group endpoint \"{demux}\" under the name \"{name}\"")
                }
                _ => format!("the endpoint \"{demux}\" on the node \"{name}\""),
            };
        }
        (_, Kind::LocalNode) => return format!("service {service} on whichever node reads it"),
        (Eid::Iac(_), _) => "any one member of group",
        (Eid::Imc(_), _) => "every member of group",
        (Eid::Ipn(_), _) => "node",
    };
    match allocator {
        0 => format!("service {service} on {place} {number}"),
        _ => format!("service {service} on {place} {number} of allocator {allocator}"),
    }
}

pub fn of(eid: &Eid) -> Vec<Fact> {
    let class = eid.classify();
    let is_dtn = matches!(eid, Eid::Dtn(_));
    let (text, reference) = match class.kind {
        Kind::Null => (
            "The Null endpoint: it has no members, and as a source it means anonymous.",
            "RFC 9758 §5.2",
        ),
        Kind::LocalNode => ("A service on whichever node reads it.", "RFC 9758 §3.4.2"),
        Kind::PrivateUse => (
            "A service on one privately numbered node.",
            "RFC 9758 §3.4.3",
        ),
        Kind::Unicast if is_dtn && class.administrative => {
            ("The administrative endpoint of one named node.", DTN)
        }
        Kind::Unicast if is_dtn => ("An endpoint on one named node.", DTN),
        Kind::Unicast => ("A service on exactly one node.", "RFC 9758 §5.1"),
        Kind::Anycast => (
            "A service on any one member of a group. It cannot be a source.",
            IAC_GROUPS,
        ),
        Kind::Multicast => (
            "A service on every member of a group. It cannot be a source.",
            "draft-taylor-dtn-imc-scheme",
        ),
        Kind::NonSingleton => (
            "An endpoint that may have many members. It cannot be a source.",
            DTN,
        ),
        Kind::Unknown => (
            "An EID of a scheme that is not known here.",
            "RFC 9171 §9.6",
        ),
    };
    let mut facts = Vec::from([Fact {
        topic: "kind",
        text: text.into(),
        beside_number: text.into(),
        remark: (!matches!(class.kind, Kind::Unicast | Kind::PrivateUse)
            || (is_dtn && class.administrative))
            .then(|| text.into()),
        reference,
    }]);

    let (text, reference) = match class.scope {
        Scope::None => (
            "It may stand in any bundle, but nothing can be delivered to it.",
            "RFC 9758 §3.1",
        ),
        Scope::Node => (
            "It must not leave its node, nor be advertised.",
            "RFC 9758 §5.4",
        ),
        Scope::NextHop => (
            "It leaves the node, and is delivered at the next hop that supports iac.",
            IAC_GROUPS,
        ),
        Scope::Domain if class.group.is_some() => (
            "It may leave the node, but may mean another group outside its administrative domain.",
            "draft-cavallini-dtn-iac-00 §3.3",
        ),
        Scope::Domain => (
            "It may leave the node, but must not leave its administrative domain.",
            "RFC 9758 §5.5",
        ),
        Scope::Global => (
            "It may leave the node and the administrative domain.",
            if class.node.is_some() {
                "RFC 9758 §5.4, §5.5"
            } else {
                reference
            },
        ),
        Scope::Unknown => ("No specification says how far it may travel.", reference),
    };
    facts.push(Fact {
        topic: "scope",
        text: text.into(),
        beside_number: text.into(),
        remark: None,
        reference,
    });

    let Numbers {
        allocator,
        node_or_group: number,
        service,
    } = eid.view().numbers().unwrap_or_default();
    let node_registry = if allocator == 0 {
        "RFC 9758 §9.2"
    } else {
        "RFC 9758 §3.2"
    };
    for (topic, assignment, number, reference) in [
        (
            "allocator",
            class.allocator,
            allocator.into(),
            "RFC 9758 §9.1",
        ),
        ("node", class.node, number.into(), node_registry),
        (
            "group",
            class.group,
            number.into(),
            "draft-cavallini-dtn-iac-00 §3.3",
        ),
        ("service", class.service, service, "RFC 9758 §9.3"),
    ] {
        facts.extend(assignment.map(|assignment| {
            let (what, more) = in_words(assignment);
            let mut words = what.clone() + &more;
            let text = format!("{number} is {words}");
            words[..1].make_ascii_uppercase();
            // The fact on the kind tells of Null and LocalNode, and most services are nobody's.
            let is_usual = matches!(
                (topic, assignment.usage),
                (
                    _,
                    Use::Default | Use::Delegated | Use::Null | Use::LocalNode
                ) | ("service", Use::Private | Use::Unassigned)
            );
            Fact {
                topic,
                text,
                reference,
                beside_number: words,
                remark: (!is_usual).then(|| format!("The {topic} is {what}.")),
            }
        }));
    }
    facts
}

/// What follows "7 is", and the rest of the text.
fn in_words(
    Assignment {
        usage,
        first,
        last,
        holder,
        policy,
    }: Assignment,
) -> (String, String) {
    let holder = holder.unwrap_or_default();
    let what = match usage {
        Use::Default => return (format!("the Default Allocator, {holder}"), ".".into()),
        Use::Delegated => return ("given out by its allocator, not by IANA".into(), ".".into()),
        Use::Assigned => &format!("held by {holder}"),
        Use::Unassigned => "not assigned",
        Use::Example => "set aside for examples",
        Use::Experimental => "set aside for experiments",
        Use::Reserved => "reserved for the future",
        Use::Private => "for private use",
        Use::Null => "reserved for the Null EID",
        Use::LocalNode => "reserved for LocalNode, written \"!\"",
        Use::Administrative => "the administrative endpoint",
        Use::AnyGroup => "the group that every iac node is in",
    };
    let range = if first == last {
        String::new()
    } else {
        format!(", in the range {first} to {last}")
    };
    let policy = policy.filter(|_| matches!(usage, Use::Assigned | Use::Unassigned));
    let policy = policy.map_or(String::new(), |policy| format!(" Registration: {policy}."));
    (what.into(), format!("{range}.{policy}"))
}
