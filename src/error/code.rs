//! The vocabulary of problems.

words! {
    /// What kind of thing is wrong. `docs/errors.md` describes each. Those from
    /// `NotRepresentable` on come only from the npm package's tools.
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
        /// An EID that a dialect has no way to write.
        NotRepresentable = "not-representable",
        /// Numbers that mean something else to another reader.
        MeaningDiffers = "meaning-differs",
        /// An authority that only the reader's own configuration can name.
        LocalAuthority = "local-authority",
        /// Bytes that do not begin as a bundle.
        NotABundle = "not-a-bundle",
        /// A bundle of a version other than 7 and 6.
        UnsupportedVersion = "unsupported-version",
        /// A CRC that does not match its block.
        CrcMismatch = "crc-mismatch",
        /// A bundle that breaks a rule on its blocks or fields.
        BundleStructure = "bundle-structure",
        /// Flags that a bundle with a Null source must not have.
        AnonymousFlags = "anonymous-flags",
        /// A block of a type that is not known.
        UnknownBlock = "unknown-block",
        /// A block whose data cannot be read, such as an encrypted one.
        UnreadBlock = "unread-block",
        /// Patterns that take too many steps to compare.
        TooComplex = "too-complex",
        /// A pattern that matches no EID.
        MatchesNothing = "matches-nothing",
        /// A bundle that goes on in another packet.
        SplitBundle = "split-bundle",
        /// Input with no EID or bundle in it.
        NotFound = "not-found",
        /// The ID of a bundle, where an EID was expected.
        BundleId = "bundle-id",
        /// A bundle whose age is above its lifetime.
        Expired = "expired",
        /// A bundle whose hop count is above its limit.
        HopLimitExceeded = "hop-limit-exceeded",
        /// Characters that spell more than one EID.
        Ambiguous = "ambiguous",
        /// A text that leaves some of its bytes out.
        Shortened = "shortened",
        /// An endpoint that a column of a table has already.
        Duplicate = "duplicate",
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
        /// The authority number of an early ipn draft.
        Authority = "authority",
        /// The sub-authority number of that draft.
        SubAuthority = "subAuthority",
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
            Self::Authority => "authority number",
            Self::SubAuthority => "sub-authority number",
        }
    }
}
