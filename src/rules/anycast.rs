//! What a node does with a bundle for an iac group (draft-cavallini-dtn-iac-00 §2.4).

use crate::Iac;

words! {
    /// What to do with an anycast bundle.
    pub enum AnycastAction {
        /// Hand it to the service, and forward it no further.
        Deliver = "deliver",
        /// Send it on towards a member.
        Forward = "forward",
        /// The node does not know iac, and may drop it.
        Discard = "discard",
    }
}

/// The node that holds the bundle.
#[derive(Clone, Copy, Debug)]
pub struct AnycastNode<'a> {
    /// The groups that it has joined, as allocator and group number.
    pub groups: &'a [(u32, u32)],
    /// Whether the bundle starts here.
    pub origin: bool,
    /// Whether it supports the iac scheme.
    pub supports_iac: bool,
}

impl Iac {
    /// What `node` does with a bundle for this destination.
    ///
    /// ```
    /// use ipn_eid::{AnycastAction, AnycastNode, Iac};
    ///
    /// let node = AnycastNode { groups: &[(2, 14)], origin: false, supports_iac: true };
    /// assert_eq!(Iac::new(2, 14, 1).action(node), AnycastAction::Deliver);
    /// assert_eq!(Iac::new(3, 14, 1).action(node), AnycastAction::Forward);
    /// ```
    pub fn action(&self, node: AnycastNode<'_>) -> AnycastAction {
        if !node.supports_iac {
            return AnycastAction::Discard;
        }
        let is_recipient = match self.group() {
            // Every node is in group 0, under any allocator, but the bundle must leave its origin.
            0 => !node.origin,
            group => node.groups.contains(&(self.allocator(), group)),
        };
        if is_recipient {
            AnycastAction::Deliver
        } else {
            AnycastAction::Forward
        }
    }
}
