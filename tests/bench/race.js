export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Times the runs in turn, round after round. Returns each one's milliseconds per round. */
export function race(runs, rounds, before = () => {}) {
  const times = runs.map(() => []);
  for (let round = -Math.ceil(rounds / 5); round < rounds; round++) {
    for (let turn = 0; turn < runs.length; turn++) {
      const index = (turn + round + rounds) % runs.length;
      before();
      const start = performance.now();
      runs[index]();
      if (round >= 0) times[index].push(performance.now() - start);
    }
  }
  return times;
}

/** How many times as fast as `theirs` we are: the median over the rounds. */
export const ratio = (ours, theirs) => median(ours.map((time, round) => theirs[round] / time));

let loops = 0;

/**
 * A loop of its own for each function, so that none shares another's type feedback. Results are
 * kept, so none is optimised away.
 */
export function overAll(call, inputs, passes) {
  const body = `/* ${loops++} */ return () => {
    for (let pass = 0; pass < ${passes}; pass++) for (let i = 0; i < inputs.length; i++) kept[i & 63] = call(inputs[i]);
  }`;
  return new Function("call", "inputs", "kept", body)(call, inputs, new Array(64).fill(null));
}

/** Hands one figure to `scripts/bench.js`, which gathers it from several processes. */
export function record(name, against, figure, detail) {
  console.log(JSON.stringify({ name, against, figure, detail }));
}

/** Races two functions, each given with its inputs, and prints the ratio. */
export function raceCalls(name, ours, against, theirs) {
  const passes = Math.ceil(50_000 / ours[1].length);
  const times = race([overAll(...ours, passes), overAll(...theirs, passes)], 31);
  const [a, b] = times.map((rounds) =>
    ((median(rounds) * 1e6) / ours[1].length / passes).toFixed(0),
  );
  record(name, against, ratio(...times), `${a} ns against ${b} ns`);
}

/** Races two runs, and prints the ratio. */
export function raceRuns(name, ours, against, theirs, rounds = 31, before = undefined) {
  const times = race([ours, theirs], rounds, before);
  record(
    name,
    against,
    ratio(...times),
    times.map((each) => `${median(each).toFixed(1)} ms`).join(" against "),
  );
}

/** Through JSON, so that strings are flat, as ones read from a file are. */
export const flat = (texts) => JSON.parse(JSON.stringify(texts));

/** For `node --import`: prints the process's peak memory in KiB on standard error as it ends. */
export const REPORT_PEAK =
  'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

export const milliseconds = (times) =>
  times.map((rounds) => `${median(rounds).toFixed(0)} ms`).join(" against ");
