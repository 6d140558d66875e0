//! The fields of a bundle, by name.

use alloc::string::String;
use core::ops::Range;

pub struct Field {
    pub name: FieldName,
    pub span: Range<usize>,
    /// A number, a truth value, or the length of an array if that is definite.
    pub value: Option<u64>,
}

words! {
    /// Fields that are spelt or counted differently may have the same name in JS.
    pub enum FieldName {
        Bundle = "bundle",
        BundleEnd = "break",
        Block = "block",
        BlockEnd = "break",
        ArrayEnd = "break",
        Version = "version",
        BundleFlags = "flags",
        CrcType = "crcType",
        CreationTimestamp = "creationTimestamp",
        CreationTime = "creationTime",
        SequenceNumber = "sequenceNumber",
        Lifetime = "lifetime",
        FragmentOffset = "fragmentOffset",
        TotalLength = "totalLength",

        BlockType = "type",
        BlockNumber = "number",
        BlockFlags = "flags",
        DataLength = "length",
        Payload = "payload",
        Data = "data",
        Ciphertext = "ciphertext",
        Age = "age",
        HopData = "hopData",
        HopLimit = "hopLimit",
        HopCount = "hopCount",

        Record = "record",
        RecordType = "recordType",
        RecordContent = "content",
        StatusReport = "statusReport",
        StatusInformation = "statusInformation",
        StatusItem = "statusItem",
        Received = "statusIndicator",
        Forwarded = "statusIndicator",
        Delivered = "statusIndicator",
        Deleted = "statusIndicator",
        OtherStatus = "statusIndicator",
        StatusTime = "statusTime",
        Reason = "reason",
        PayloadLength = "payloadLength",

        Targets = "targets",
        Target = "target",
        ContextId = "contextId",
        ContextFlags = "contextFlags",
        Parameters = "parameters",
        Parameter = "parameter",
        ParameterId = "parameterId",
        ParameterValue = "parameterValue",
        Results = "results",
        TargetResults = "targetResults",
        Result = "result",
        ResultId = "resultId",
        ResultValue = "resultValue",

        Bpv6BundleFlags = "flags",
        Bpv6BlockLength = "blockLength",
        Bpv6CreationTime = "creationTime",
        Bpv6Lifetime = "lifetime",
        Bpv6DictionaryLength = "dictionaryLength",
        Bpv6Dictionary = "dictionary",
        Bpv6BlockType = "type",
        Bpv6BlockFlags = "flags",
        Bpv6Length = "length",
        Bpv6ReferenceCount = "referenceCount",
        Bpv6SchemeOffset = "schemeOffset",
        Bpv6PartOffset = "partOffset",
    }
}

impl FieldName {
    /// `fragmentOffset` as "fragment offset".
    pub fn phrase(self) -> String {
        if self == Self::CrcType {
            return "CRC type".into();
        }
        let mut phrase = String::new();
        for letter in self.as_str().chars() {
            phrase.extend(letter.is_ascii_uppercase().then_some(' '));
            phrase.push(letter.to_ascii_lowercase());
        }
        phrase
    }
}
