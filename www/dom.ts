// Building elements. Text only ever becomes text nodes.

export type Child = Node | string | false | null | undefined;

/** As in the style sheets. */
export const NARROW = matchMedia("(max-width: 40rem)");

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function fill(parent: Element, ...children: (Child | Child[])[]): void {
  const fragment = document.createDocumentFragment();
  for (const child of children.flat()) if (child) fragment.append(child);
  parent.replaceChildren(fragment);
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | undefined>,
  ...children: (Child | Child[])[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) made.setAttribute(name, value);
  fill(made, ...children);
  return made;
}

export function button(
  attributes: Record<string, string>,
  label: Child | Child[],
  act: () => void,
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", act);
  return made;
}

/** An EID on one line, since a part of one would read as another. */
export const eidText = (text: string): HTMLElement => element("code", { class: "eid" }, text);

/** A sentence in which no EID breaks. */
export function unbroken(sentence: string): Child[] {
  const pieces = sentence.split(/(\b(?:ipn|iac|imc|dtn):\S*[^\s.,:;)"])/);
  return pieces.map((piece, index) =>
    index % 2 ? element("span", { class: "eid" }, piece) : piece,
  );
}

/** A heading with a remark or controls beside it. */
export function bar(title: string, ...children: (Child | Child[])[]): HTMLElement {
  return element("div", { class: "bar" }, element("h2", {}, title), " ", ...children);
}

/** The heading of one way to write a value. */
export function formHead(title: Child, remark: string, badge?: Child): HTMLElement {
  const aside = element("span", { class: "aside" }, remark);
  return element("div", { class: "form-head" }, element("h3", {}, title), badge, aside);
}

export function section(title: string, ...children: (Child | Child[])[]): HTMLElement {
  return element("section", {}, element("h2", {}, title), ...children);
}

/** The names of the folds that are open. Typing draws them anew, and must not close them. */
const openFolds = new Set<string>();

/** Details under a line that sums them up. */
export function fold(name: string, summary: string, ...children: (Child | Child[])[]): HTMLElement {
  const head = element(
    "summary",
    {},
    element("strong", { class: "fold-name" }, name),
    " ",
    summary,
  );
  const made = element(
    "details",
    { class: "folded", "data-name": name, open: openFolds.has(name) ? "" : undefined },
    head,
    ...children,
  );
  made.addEventListener("toggle", () => (made.open ? openFolds.add(name) : openFolds.delete(name)));
  return made;
}

/** Opens the fold with this name, and goes to it. */
export function unfold(name: string): void {
  const details = document.querySelector(`.folded[data-name="${name}"]`);
  details?.setAttribute("open", "");
  details?.scrollIntoView();
  details?.querySelector("summary")?.focus({ preventScroll: true });
}

/** Whether a key has changed a field by one character, as against a paste. */
export const isKeystroke = (event: Event): boolean =>
  event instanceof InputEvent && (event.data?.length === 1 || event.inputType.startsWith("delete"));
