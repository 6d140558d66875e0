import { element } from "./dom.js";

const BUNDLE =
  "9f 89 07 00 01 8202831a000ee868186401 82028219400107 82028219400100 821b000000c62b05e600 00 1a0036ee80 42507d\n85 06 02 00 00 47 82028219400200\n86 01 01 00 01 45 68656c6c6f 424bf3 ff";
const DAMAGED = BUNDLE.replace("68656c6c6f", "68616c6c6f");

/** EIDs and patterns are the specifications' own examples; the table, the bundle and the log are made up. */
const EXAMPLES: Record<string, [title: string, input: string][]> = {
  Encode: [
    ["Node and service", "ipn:1.2"],
    ["With an allocator", "ipn:977000.100.1"],
    ["By name", "dtn://relay/inbox"],
    ["Any node of a group", "iac:2.14.1"],
  ],
  Decode: [
    ["Hex", "82 02 82 1b 00 0e e8 68 00 00 00 64 01"],
    ["Base64", "ggKDGgAO6GgYZAE="],
    ["Diagnostic notation", "[2, [977000, 100, 1]]"],
  ],
  Mistakes: [
    ["A leading zero", "ipn:1.05"],
    ["A byte is missing", "82 02 83 1A 000EE868 64 01"],
  ],
  "More than one EID": [
    [
      "A table",
      [
        "Name,EID,Site",
        "Relay,ipn:75.100.1,Cebreros",
        "Rover,ipn:268435456.0,Jezero",
        "Lander,inp:75.103.1,Jezero",
        "Gateway,dtn://gateway/in,Kiruna",
        "Backup,0x820283184b186401,Kiruna",
        "Planned,TBD,",
      ].join("\n"),
    ],
    ["A column", "ipn:977000.100.1\n82 02 82 05 06\nipn:7.x\n8202821b000ee8680000006401"],
    ["A bundle", BUNDLE],
    [
      "A log",
      [
        "12:00:01 contact with ipn:268435456.0 is up",
        "12:00:02 forwarded from ipn:7.1 to (ipn:75.12.3).",
        `12:00:03 rx ${BUNDLE.replace(/\s/g, "")}`,
        `12:00:04 rx ${DAMAGED.replace(/\s/g, "")}`,
        "12:00:09 report for ipn:16384.05 sent to dtn://relay/in",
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
