"""Prints, as JSON, what pyd3tn makes of each line of standard input: text, or CBOR as hex."""

import json
import sys
from importlib.metadata import version

import cbor2
from pyd3tn.bundle7 import EID


def read(line: str) -> str:
    try:
        eid = EID(line) if ":" in line else EID.from_cbor(cbor2.loads(bytes.fromhex(line)))
    except ValueError:
        return "refused"
    try:
        return str(eid)
    except ValueError:
        return "unprintable"


print(json.dumps([version("pyd3tn"), [read(line) for line in sys.stdin.read().split()]]))
