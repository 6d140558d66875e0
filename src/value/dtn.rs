//! A dtn EID.

use alloc::boxed::Box;
use alloc::string::String;

use crate::{Error, text};

/// A `dtn` EID (RFC 9171 §4.2.5.1.1). Names are kept as typed, not percent-decoded.
#[derive(Clone, Debug)]
pub struct Dtn {
    /// The node name and then the demux.
    names: Option<Box<str>>,
    name_length: u16,
}

impl Dtn {
    /// `dtn:none`, which names nothing.
    pub const NONE: Self = Self { names: None, name_length: 0 };

    /// Fails for a character that the grammar does not allow, or past 4,096 characters in all.
    ///
    /// ```
    /// use ipn_eid::Dtn;
    ///
    /// assert_eq!(Dtn::new("relay", "in")?.to_string(), "dtn://relay/in");
    /// assert!(Dtn::new("re/lay", "in").is_err());
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn new(node_name: &str, demux: &str) -> Result<Self, Error> {
        text::dtn::check(node_name, demux).map_err(Error::unplaced)?;
        Ok(Self { names: Some((String::from(node_name) + demux).into()), name_length: node_name.len() as u16 })
    }

    /// `None` for `dtn:none`.
    pub fn node_name(&self) -> Option<&str> {
        self.names().map(|(node_name, _)| node_name)
    }

    /// What follows the node name and its slash; `None` for `dtn:none`.
    pub fn demux(&self) -> Option<&str> {
        self.names().map(|(_, demux)| demux)
    }

    pub(crate) fn names(&self) -> Option<(&str, &str)> {
        self.names.as_deref()?.split_at_checked(self.name_length.into())
    }
}
