// Many filters or patterns that take turns on each row, against one.

import { eidFilter, matches } from "ipn-eid/search";
import { ipnText, seeded } from "../support/random.js";
import { flat, raceCalls } from "./race.js";

const COUNT = 200;
const rows = flat(Array.from({ length: 10_000 }, seeded(9758).ipn).map(ipnText));
const patterns = flat(Array.from({ length: COUNT }, (_, node) => `ipn:0.${node + 1}.*`));
const filters = patterns.map((pattern) => eidFilter(pattern));

for (const [name, test, list] of [
  ["filters", ([filter, row]) => filter.test(row), filters],
  ["patterns", ([pattern, row]) => matches(pattern, row), patterns],
]) {
  const inTurn = (count) => [test, rows.map((row, index) => [list[index % count], row])];
  raceCalls(`${COUNT} ${name} in turn`, inTurn(COUNT), "one", inTurn(1));
}
