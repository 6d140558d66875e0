"""Has pyd3tn write a bundle, as a line of hex, for each case in the JSON on standard input."""

import json
import sys

from pyd3tn import bundle7 as bp


def write(case: dict) -> bytes:
    crc = bp.CRCType(case["crc"])
    created = bp.CreationTimestamp(1_800_000_000, case["sequence"])
    flags = bp.BundleProcFlag.NONE
    payload = bp.PayloadBlock(b"hello", crc_type=crc)
    if case.get("subject"):
        flags |= bp.BundleProcFlag.ADMINISTRATIVE_RECORD
        payload = bp.BundleStatusReport(
            bp.StatusCode.DELIVERED_BUNDLE, bp.ReasonCode.NO_INFO, bp.EID(case["subject"]), created
        )
    fragment = {}
    if case["fragment"]:
        flags |= bp.BundleProcFlag.IS_FRAGMENT
        fragment = {"fragment_offset": 0, "total_payload_length": 1000}
    primary = bp.PrimaryBlock(flags, crc, case["destination"], case["source"], case["reportTo"], created, **fragment)
    blocks = [bp.HopCountBlock(30, 1, crc_type=crc), bp.PreviousNodeBlock(case["previous"], crc_type=crc)]
    return bytes(bp.Bundle(primary, payload, blocks))


for each in json.load(sys.stdin):
    print(write(each).hex())
