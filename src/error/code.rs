//! The vocabulary of problems.

words! {
    /// What kind of thing is wrong. `docs/errors.md` describes each.
    pub enum Code {
        /// An argument that the call cannot take.
        InvalidArgument = "invalid-argument",
        /// Input past a stated limit.
        TooLong = "too-long",
        /// A number too large for its place.
        OutOfRange = "out-of-range",
        /// Too few or too many numbers or elements.
        ComponentCount = "component-count",
        /// A scheme other than `ipn`, `dtn`, `iac` and `imc`.
        UnknownScheme = "unknown-scheme",
        /// A character or byte that the grammar does not allow.
        Syntax = "syntax",
        /// Node 0 used as if it named a node.
        ZeroNode = "zero-node",
        /// Text with no scheme name.
        MissingScheme = "missing-scheme",
        /// A known scheme that the call does not take.
        WrongScheme = "wrong-scheme",
        /// A number written with a leading zero.
        LeadingZero = "leading-zero",
        /// Text that is not hexadecimal bytes.
        InvalidHex = "invalid-hex",
        /// CBOR that ends too soon.
        Truncated = "truncated",
        /// Bytes after the end.
        TrailingBytes = "trailing-bytes",
        /// A CBOR item of the wrong type.
        UnexpectedType = "unexpected-type",
        /// A CBOR number or length in more bytes than it needs.
        NonShortest = "non-shortest",
        /// CBOR nested past the limit.
        TooDeep = "too-deep",
        /// Bytes that would be read back as another scheme.
        SchemeCodeConflict = "scheme-code-conflict",
        /// A scheme code that IANA has not assigned.
        ProvisionalSchemeCode = "provisional-scheme-code",
        /// A LocalNode EID that leaves its node.
        LocalNodeLeak = "local-node-leak",
        /// A Private Use number that leaves its administrative domain.
        PrivateUseLeak = "private-use-leak",
        /// An EID that does not name one node, where one is needed.
        NotANodeId = "not-a-node-id",
        /// A bundle addressed to nowhere.
        NullDestination = "null-destination",
        /// A number set aside for documentation.
        ExampleNumber = "example-number",
        /// A number set aside for experiments.
        ExperimentalNumber = "experimental-number",
        /// A number reserved for the future.
        ReservedNumber = "reserved-number",
        #[cfg(feature = "tools")] NotRepresentable = "not-representable",
        #[cfg(feature = "tools")] MeaningDiffers = "meaning-differs",
        #[cfg(feature = "tools")] LocalAuthority = "local-authority",
        #[cfg(feature = "tools")] NotABundle = "not-a-bundle",
        #[cfg(feature = "tools")] UnsupportedVersion = "unsupported-version",
        #[cfg(feature = "tools")] CrcMismatch = "crc-mismatch",
        #[cfg(feature = "tools")] BundleStructure = "bundle-structure",
        #[cfg(feature = "tools")] AnonymousFlags = "anonymous-flags",
        #[cfg(feature = "tools")] UnknownBlock = "unknown-block",
        #[cfg(feature = "tools")] UnreadBlock = "unread-block",
        #[cfg(feature = "tools")] TooComplex = "too-complex",
        #[cfg(feature = "tools")] MatchesNothing = "matches-nothing",
        #[cfg(feature = "tools")] SplitBundle = "split-bundle",
        #[cfg(feature = "tools")] NotFound = "not-found",
        #[cfg(feature = "tools")] BundleId = "bundle-id",
        #[cfg(feature = "tools")] Expired = "expired",
        #[cfg(feature = "tools")] HopLimitExceeded = "hop-limit-exceeded",
        #[cfg(feature = "tools")] Ambiguous = "ambiguous",
        #[cfg(feature = "tools")] Shortened = "shortened",
    }
}

words! {
    /// How much a problem matters.
    pub enum Severity {
        /// A specification forbids it.
        Error = "error",
        /// Allowed, but unwise.
        Warning = "warning",
        /// Worth knowing, such as a repair that lenient reading made.
        Note = "note",
    }
}

words! {
    /// The part of an EID that a problem concerns.
    pub enum Component {
        /// The scheme's name or code.
        Scheme = "scheme",
        /// The scheme-specific part as a whole.
        Ssp = "ssp",
        /// The allocator identifier.
        Allocator = "allocator",
        /// The node number.
        Node = "node",
        /// The group number.
        Group = "group",
        /// The service number.
        Service = "service",
        /// The node name of a dtn EID.
        NodeName = "nodeName",
        /// What follows the node name of a dtn EID.
        Demux = "demux",
        #[cfg(feature = "tools")] Authority = "authority",
        #[cfg(feature = "tools")] SubAuthority = "subAuthority",
    }
}

impl Component {
    /// Its name in a sentence.
    pub(crate) const fn phrase(self) -> &'static str {
        match self {
            Self::Scheme => "scheme code",
            Self::Ssp => "scheme-specific part",
            Self::Allocator => "allocator identifier",
            Self::Node => "node number",
            Self::Group => "group number",
            Self::Service => "service number",
            Self::NodeName => "node name",
            Self::Demux => "demux",
            #[cfg(feature = "tools")]
            Self::Authority => "authority number",
            #[cfg(feature = "tools")]
            Self::SubAuthority => "sub-authority number",
        }
    }
}
