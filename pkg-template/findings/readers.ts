// Who would refuse or misread an EID: older peers, and implementations.

import { checkImplementations, type ImplementationCheck } from "../tools/implementations.js";
import type { Details } from "../tools/items.js";
import type { SchemeCodes } from "../types.js";

export const PEER_NAMES = {
  rfc9171: "RFC 9171",
  bpv6: "BPv6",
  "draft-ietf-04": "draft-ietf-04",
  "draft-taylor-01": "draft-taylor-01",
};

/** A summary leaves out the two drafts, which hardly any peer follows. */
export const publishedPeers = ({ peers }: Details): Details["peers"] =>
  peers.filter(({ dialect }) => !dialect.startsWith("draft"));

export const isTrouble = ({ verdict }: ImplementationCheck): boolean =>
  verdict === "refuses" || verdict === "misreads";

/**
 * The checks of the form given, with its name. Text is not what goes on the wire, so its CBOR is
 * checked too.
 */
export function checksByForm(
  { format, hex, forms, implementations }: Details,
  schemeCodes: SchemeCodes,
): [form: string, checks: ImplementationCheck[]][] {
  if (hex !== null) return [["these bytes", implementations]];
  if (format === "value") return [["its CBOR", implementations]];
  const sent = forms.find(({ recommended }) => recommended)?.cbor;
  const ofText: [string, ImplementationCheck[]] = ["this text", implementations];
  return sent
    ? [ofText, ["its recommended CBOR", checkImplementations(sent.hex, { schemeCodes })]]
    : [ofText];
}

/** The name and version of each implementation that would refuse or misread any of the forms. */
export function troubledBy(checksByForm: [string, ImplementationCheck[]][]): string[] {
  const troubles = checksByForm.flatMap(([, checks]) => checks.filter(isTrouble));
  return [...new Set(troubles.map(({ name, version }) => `${name} ${version}`))];
}
