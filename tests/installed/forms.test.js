// The recipes that need other libraries, against those libraries.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/cli.js";
import { consumer } from "../support/consumer.js";
import { withAssertions } from "../support/examples.js";

const { write, inside, install, pack } = consumer();
install(
  pack(),
  "cbor-x@1.6.9",
  "react@19",
  "react-hook-form@7.94.0",
  "@hookform/resolvers@7.0.22",
  "zod@4.6.7",
  "ag-grid-community@34.3.1",
  "@tanstack/table-core@8.21.3",
);
const node = (source) => inside(process.execPath, [write("main.js", source)]);

test("the recipes for cbor-x, react-hook-form, Zod and the test vectors hold", () => {
  const recipes = [
    ...readFileSync(join(ROOT, "docs/recipes.md"), "utf8").matchAll(/^```javascript\n(.*?)^```/gms),
  ];
  assert.equal(recipes.length, 4);
  for (const [, source] of recipes) node(withAssertions(source));
});

test("as a resolver, the schema names the mistake", () => {
  const source = `import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
    import { eidSchema } from "ipn-eid";
    const resolver = standardSchemaResolver(eidSchema());
    console.log(JSON.stringify(await resolver({ destination: "ipn:1.2" }, undefined, { fields: {} })));`;
  assert.match(node(source), /not a whole form/);
});

test("safeCompare fits the comparators of AG Grid and TanStack Table, with no cast", () => {
  const source = `import type { ColumnDef } from "@tanstack/table-core";
    import type { ColDef } from "ag-grid-community";
    import { safeCompare } from "ipn-eid";
    type Row = { source: string | null };
    export const ag: ColDef<Row, Row["source"]> = { field: "source", comparator: safeCompare };
    export const tanStack: ColumnDef<Row> = {
      accessorKey: "source",
      sortingFn: (a, b, id) => safeCompare(a.getValue(id), b.getValue(id)),
    };`;
  const options = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  assert.equal(inside(process.execPath, [tsc, ...options, write("grid.mts", source)]), "");
});
