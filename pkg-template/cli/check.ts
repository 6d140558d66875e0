// `check`: every line of some files must be one EID.

import { existsSync } from "node:fs";
import { faultsOf } from "../faults.js";
import { counted } from "../findings/label.js";
import { safeParseEid } from "../index.js";
import { examine } from "../tools/examine.js";
import { scanText } from "../tools.js";
import { filesOf, withSource } from "./input.js";
import { complain, describe, forShell, print, printJson, safe, shortened } from "./output.js";
import { countOf, record, unreadSources } from "./record.js";
import type { Request } from "./usage.js";

/** So many lines show whether a file is a table. */
const FIRST_LINES = 50;

export async function checkCommand({ inputs, json, options }: Request): Promise<void> {
  const { lenient, crossing } = options;
  let hasEidInside = false;
  let hasTable = false;

  function checkLine(file: string, whole: string, line: number): void {
    const input = whole.trim();
    if (input === "" || input.startsWith("#")) return;
    const faults = faultsOf(safeParseEid(input, { lenient }), crossing && { crossing });
    record("item", faults.length > 0 ? "faulty" : "read");
    for (const error of faults) {
      const column = 1 + whole.length - whole.trimStart().length + (error.start ?? 0);
      const shown = shortened(input);
      if (json) printJson({ file, line, column, input: shown, error });
      else print(`${safe(file)}:${line}:${column}: ${safe(shown)}  ${describe(error)}`);
      hasEidInside ||= scanText(input).some(({ eid, text }) => eid && text !== input);
    }
  }

  for (const file of filesOf(inputs, "a file")) {
    await withSource(file, async (source) => {
      const first: string[] = [];
      const faultsBefore = countOf("faulty");
      await source.forEachLine((line, number) => {
        if (number <= FIRST_LINES) first.push(line);
        checkLine(source.name, line, number);
      });
      const table = countOf("faulty") > faultsBefore && examine(first.join("\n")).table;
      if (table && (table.titles.length > 1 || table.header)) hasTable = true;
      return "read";
    });
    if (!existsSync(file) && scanText(file)[0]?.start === 0)
      complain(`check reads files. To check one EID: echo ${forShell(file)} | ipn-eid check`);
  }
  const valid = countOf("read");
  const invalid = countOf("faulty");
  const unread = unreadSources();
  if (valid + invalid === 0) {
    record("item", "faulty");
    complain("No EID found");
  }
  if (!json)
    print(
      `${counted(valid + invalid, "line")} checked: ${valid} valid, ${invalid} invalid.${unread}`,
    );
  if (hasTable)
    complain(
      "check takes each line for one EID. For a table with titles or columns, use ipn-eid table.",
    );
  else if (hasEidInside)
    complain("check takes each line for one EID. To find EIDs inside lines, use ipn-eid scan.");
}
