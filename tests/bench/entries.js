// The four main calls from the larger entry points, against the same from `ipn-eid`.

import * as codec from "ipn-eid";
import * as search from "ipn-eid/search";
import * as tools from "ipn-eid/tools";
import { ipnText, seeded } from "../support/random.js";
import { flat, raceCalls } from "./race.js";

const values = Array.from({ length: 10_000 }, seeded(9758).ipn);
const CALLS = {
  parseIpn: [codec.parseIpn, flat(values.map(ipnText))],
  encodeCbor: [codec.encodeCbor, values],
  decodeCbor: [codec.decodeCbor, values.map(codec.encodeCbor)],
  classify: [codec.classify, values],
};

for (const [from, entry] of Object.entries({ search, tools }))
  for (const [name, [call, inputs]] of Object.entries(CALLS))
    raceCalls(`${name} from ${from}`, [entry[name], inputs], "ipn-eid", [call, inputs]);
