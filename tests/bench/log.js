import { ipnText, seeded } from "../support/random.js";

/** About `size` characters of log, with two EIDs on `eidShare` percent of its lines. */
export function makeLog(size, eidShare) {
  const random = seeded(9171);
  const lines = [];
  for (let length = 0; length < size; length += lines.at(-1).length + 1) {
    const time = `[2026/12/20-${10 + random.below(14)}:${10 + random.below(50)}:${10 + random.below(50)}]`;
    lines.push(
      random.below(100) < eidShare
        ? `${time} [i] forwarded ${random.below(65536)} bytes from ${ipnText(random.ipn())} to (${ipnText(random.ipn())}).`
        : `${time} [i] contact plan updated: ${random.below(900)} contacts, ${random.below(900)} ranges, queue is draining`,
    );
  }
  return Buffer.from(lines.join("\n")).toString();
}
