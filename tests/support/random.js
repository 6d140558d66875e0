/** A seeded source of numbers (xorshift), so that every run sees the same cases. */
export function seeded(seed) {
  let state = seed;
  const word = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  const below = (limit) => Math.floor((word() / 2 ** 32) * limit);
  const pick = (list) => list[below(list.length)];
  // The first number of each CBOR width, and the end of the last that a JS number holds.
  const edges = [1, 24, 2 ** 8, 2 ** 16, 2 ** 32 - 1, 2 ** 53];
  const ofWidth = (widths) => {
    const width = below(widths);
    return edges[width] + below(edges[width + 1] - edges[width]);
  };
  /** A third have an allocator, and each CBOR width is as likely as the next. */
  const ipn = () => ({
    scheme: "ipn",
    allocator: below(3) === 0 ? ofWidth(4) : 0,
    node: ofWidth(4),
    service: ofWidth(5),
  });
  return { below, pick, ipn };
}

export function ipnText({ allocator, node, service }) {
  return allocator ? `ipn:${allocator}.${node}.${service}` : `ipn:${node}.${service}`;
}
