// A cited section, as a link to it. A link makes no request until it is followed.

import { type Child, element } from "../dom.js";

function addressOf(source: string, section: string | undefined): string {
  const [, number] = /^RFC (\d+)$/.exec(source) ?? [];
  const page = number
    ? `https://www.rfc-editor.org/rfc/rfc${number}`
    : `https://datatracker.ietf.org/doc/html/${source}`;
  return section ? `${page}#${/^\d/.test(section) ? "section" : "appendix"}-${section}` : page;
}

/** `reference` is such as "RFC 9758 §5.4, §5.5". */
export function cited(reference: string | undefined): Child {
  if (!reference) return null;
  const [source = "", ...sections] = reference.split(/,? §/);
  const link = (text: string, section?: string): HTMLElement =>
    element("a", { href: addressOf(source, section), target: "_blank", rel: "noreferrer" }, text);
  const links = sections.flatMap((section, index) =>
    index ? [", ", link(`§${section}`, section)] : [link(`${source} §${section}`, section)],
  );
  return element("cite", {}, links.length > 0 ? links : link(source));
}
