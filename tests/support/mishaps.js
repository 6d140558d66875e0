// What can go wrong around a call. Each is a function of the two entry points, so that it can be
// run as source against the installed tarball too.

/** One call of each function, with what it gives. */
function everyCall(eid, tools) {
  const pattern = tools.parsePattern("ipn:0.1.*");
  const bundle = "9f8807000082028201028202820307820100820100008501010000426869ff";
  const allocators = [{ first: 75, bits: 0, holder: "Us" }];
  return [
    [() => eid.formatEid({ node: 1, service: 2 }), "ipn:1.2"],
    [() => eid.formatEid({ scheme: "ipn", allocator: 0, node: 1, service: 2 }), "ipn:1.2"],
    [() => eid.parseEid("dtn://a/b").demux, "b"],
    [() => eid.safeParseEid("ipn:1.05").error.suggestion, "ipn:1.5"],
    [() => eid.isValid("dtn://a/b"), true],
    [() => eid.decodeCbor("82017f622f2f62612fff").nodeName, "a"],
    [() => eid.encodeCbor("dtn://a/b").length, 8],
    [() => eid.compare("ipn:9.1", "dtn://a/"), -1],
    [() => eid.parseNode("1.5").node, 5],
    [() => eid.indexNodes(["dtn://a/b", { node: 1, service: 2 }]).nodes.join(), "ipn:1.0,dtn://a/"],
    [() => eid.fromFqnn(4294967301).node, 5],
    [() => eid.nodeId("dtn://a/b").nodeName, "a"],
    [() => eid.classify("ipn:75.1.1", { allocators }).allocator.holder, "Us"],
    [() => eid.checkUse("ipn:!.1", { crossing: "node" })[0].code, "local-node-leak"],
    [() => eid.allocatorRange(65536, 4).last, 65551],
    [() => eid.anycastAction("iac:0.0.1"), "deliver"],
    [() => tools.explain("820100").text, "dtn:none"],
    [() => tools.inspectBundle(bundle).eids[1].eid.node, 3],
    [() => tools.scanText("to dtn://a/b ipn:1.05")[1].problems[0].code, "leading-zero"],
    [() => tools.checkImplementations("ipn:1.2")[0].verdict, "reads"],
    [() => tools.findBundles(`00${bundle}`)[0].start, 1],
    [() => tools.matches(pattern, "ipn:2.2"), false],
    [() => tools.covers(pattern, "ipn:0.1.1"), true],
    [() => tools.formatPattern(pattern), "ipn:0.1.*"],
    [() => tools.writeDialect("ipn:1.2.3", "rfc9171").text, "ipn:4294967298.3"],
  ];
}

/** The calls that give something else after the stack has overflowed inside them. */
function afterOverflow(eid, tools) {
  const wrong = [];
  for (const [call, expected] of everyCall(eid, tools)) {
    call();
    // Each padding ends the stack at another depth inside the call.
    for (let padding = 0; padding < 24; padding += 3) {
      const walk = (depth) => {
        try {
          walk(depth + 1);
        } catch (error) {
          if (deepest++ > 300) return;
          Reflect.apply(call, undefined, Array(padding));
          throw error;
        }
      };
      let deepest = 0;
      try {
        walk(0);
      } catch {}
      if (call() !== expected) wrong.push(String(call));
    }
  }
  const walk = () => {
    eid.formatEid({ node: 1, service: 2 });
    walk();
  };
  try {
    walk();
  } catch {}
  return wrong.concat(
    everyCall(eid, tools).flatMap(([call, expected]) =>
      call() === expected ? [] : [String(call)],
    ),
  );
}

/** The calls whose result a getter that calls us can change. */
function withMeddlingGetters(eid, tools) {
  const meddle = () => {
    eid.encodeCbor("iac:7.7.7", { schemeCodes: { iac: 9, imc: 10 } });
    eid.compare("dtn://x/y", { node: 99, service: 99 });
    eid.classify("ipn:9.9.9", { allocators: [{ first: 9, bits: 0, holder: "Them" }] });
    tools.explain("820983070707", { schemeCodes: { iac: 9, imc: 10 } });
    tools.covers("dtn:**", "ipn:9.9.9");
    tools.matches("dtn:**", "ipn:9.9.9");
  };
  const spied = (value) =>
    typeof value !== "object" || value === null
      ? value
      : new Proxy(value, {
          get(target, key) {
            meddle();
            return spied(target[key]);
          },
        });
  const codes = { schemeCodes: { iac: 4, imc: 5 } };
  const iac = { scheme: "iac", allocator: 2, group: 14, service: 1 };
  const ipn = { scheme: "ipn", allocator: 75, node: 1, service: 2 };
  const dtn = { scheme: "dtn", nodeName: "a", demux: "b" };
  const pattern = JSON.parse(JSON.stringify(tools.parsePattern("ipn:75.1.2")));
  const calls = [
    [eid.encodeCbor, iac, codes],
    [eid.decodeCbor, [0x82, 4, 0x83, 2, 14, 1], codes],
    [eid.decodeFirst, [0x82, 4, 0x83, 2, 14, 1, 0], codes],
    [eid.formatEid, dtn, { form: "two-element" }],
    [eid.formatEid, ipn],
    [eid.nodeId, dtn],
    [eid.compare, dtn, { ...dtn }],
    [eid.compare, iac, ipn],
    [eid.sameNode, "ipn:75.1.1", ipn],
    [eid.classify, ipn, { allocators: [{ first: 75, bits: 0, holder: "Us" }] }],
    [eid.checkUse, iac, { role: "source" }],
    [eid.anycastAction, iac, { groups: [{ allocator: 2, group: 14 }] }],
    [tools.explain, iac, codes],
    [tools.checkImplementations, iac, codes],
    [tools.matches, pattern, ipn],
    [tools.covers, "ipn:75.*.*", pattern],
    [tools.overlaps, pattern, pattern],
    [tools.writeDialect, ipn, "rfc9171"],
  ];
  return calls
    .filter(
      ([call, ...args]) =>
        JSON.stringify(call(...args)) !== JSON.stringify(call(...args.map(spied))),
    )
    .map(([call, ...args]) => `${call.name} ${JSON.stringify(args)}`);
}

/** Source that prints, as JSON, what went wrong. */
export const OVERFLOWS = `${everyCall} console.log(JSON.stringify((${afterOverflow})(eid, tools)));`;
export const GETTERS = `console.log(JSON.stringify((${withMeddlingGetters})(eid, tools)));`;
export const EVERY_CALL = `(${everyCall})(eid, tools).filter(([call, expected]) => call() !== expected).map(([call]) => String(call))`;
