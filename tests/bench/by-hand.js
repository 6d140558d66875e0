// What a user would write in our place.

export const IPN = /^ipn:(?:(\d+)\.)?(\d+)\.(\d+)$/;
export function regexParse(text) {
  const match = IPN.exec(text);
  return {
    scheme: "ipn",
    allocator: match[1] ? Number(match[1]) : 0,
    node: Number(match[2]),
    service: Number(match[3]),
  };
}

const DTN = /^dtn:\/\/([^/]*)\/(.*)$/;
export function regexParseDtn(text) {
  const match = DTN.exec(text);
  return match && { scheme: "dtn", nodeName: match[1], demux: match[2] };
}

export const byThreeFields = (a, b) =>
  a.allocator - b.allocator || a.node - b.node || a.service - b.service;
