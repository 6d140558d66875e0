import { element } from "./dom.js";

const BUNDLE =
  "9f 89 07 00 01 8202831a000ee868186401 82028219400107 82028219400100 821b000000c62b05e600 00 1a0036ee80 42507d\n85 06 02 00 00 47 82028219400200\n86 01 01 00 01 45 68656c6c6f 424bf3 ff";
const DAMAGED = BUNDLE.replace("68656c6c6f", "68616c6c6f");

/** EIDs and patterns are the specifications' own examples; the bundle and the log are made up. */
const EXAMPLES: Record<string, [title: string, input: string][]> = {
  "EIDs as text": [
    ["With an allocator", "ipn:977000.100.1"],
    ["Default Allocator", "ipn:1.2"],
    ["LocalNode", "ipn:!.7"],
    ["Null", "ipn:0.0"],
    ["Anycast", "iac:2.14.1"],
    ["Multicast", "imc:19.0"],
    ["A node number, as ION logs it", "4196183048192100"],
    ["Named", "dtn://relay/~news"],
  ],
  "EIDs as CBOR": [
    ["Hex, packed in two elements", "82 02 82 1b 000ee868 00000064 01"],
    ["A bare ipn part", "0x831A000EE868186401"],
    ["Two readings", "820100"],
    ["Diagnostic notation", "[2, [977000, 100, 1]]"],
    ["Base64", "ggKDGgAO6GgYZAE="],
  ],
  "Invalid or repaired": [
    ["Leading zero", "ipn:1.05"],
    ["No service", "ipn:12"],
    ["Packed, as Wireshark prints it", "ipn:4196183048192100.1"],
    ["Node 0 with a service", "ipn:0.5"],
    ["Node out of range", "ipn:977000.4294967296.1"],
    ["The misprint in RFC 9758 §6.1.2", "82 02 83 1A 000EE868 64 01"],
    ["Cut off", "82 02 83 1a 00 0e e8"],
  ],
  "More than one EID": [
    ["A bundle", BUNDLE],
    ["A damaged bundle", DAMAGED],
    [
      "Bundles in a log",
      [BUNDLE, DAMAGED].map((hex) => `rx: ${hex.replace(/\s/g, "")}`).join("\n"),
    ],
    [
      "A log",
      [
        "12:00:01 contact with ipn:268435456.0 is up",
        "12:00:02 forwarded from ipn:7.1 to (ipn:75.12.3).",
        "12:00:02 rule ipn:7.* added for dtn://relay/in",
        "12:00:05 no route to ipn:12",
        "12:00:09 report for ipn:16384.05 sent to iac:2.14.1",
      ].join("\n"),
    ],
    ["A pattern", "dtn:**|ipn:0.3.[0-4,10-19]"],
  ],
};

export function startExamples(menu: HTMLSelectElement, open: (input: string) => void): void {
  for (const [label, examples] of Object.entries(EXAMPLES)) {
    menu.append(
      element(
        "optgroup",
        { label },
        examples.map(([title, value]) => element("option", { value }, title)),
      ),
    );
  }
  menu.addEventListener("change", () => menu.value && open(menu.value));
}
