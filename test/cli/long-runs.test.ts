import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { firstEdges } from "../../src/game/strategy.js";
import { allSwitches } from "../../src/improve/rules.js";
import { Run } from "../../src/improve/run.js";
import { formatGame, formatStrategy, improve, run } from "../../src/index.js";
import { ForestBuilder } from "../../src/parity/valuation/forest-builder.js";
import { ForestValuation } from "../../src/parity/valuation/forest-valuation.js";
import { PlayForest } from "../../src/parity/valuation/play-forest.js";
import { jsonLines, projectPath, workspace } from "../support/command.js";
import { build, counter, ladder, text } from "../support/games.js";

const endless = counter(40);
const files = { "endless.pg": formatGame(endless), "kept.sol": "old" };
const iterationLines = (trace) => jsonLines(trace).filter((line) => Array.isArray(line.switches));

/** Waits until a trace is seen to grow on disk while the run goes on. */
function streaming({ cwd, list }) {
  const isGrowing = () => list().some((name) => name.endsWith(".partial") && statSync(join(cwd, name)).size > 0);
  return vi.waitUntil(isGrowing, { timeout: 60_000, interval: 5 });
}

it.each(["solve endless.pg kept.sol", "run endless.pg", "optimal-strategy endless.pg --edge c,r"])(
  "`%s` claims no answer at a limit",
  (command) => {
    const { call, list, read } = workspace(files);
    for (const [flag, reason] of [
      ["--max-iterations 5", "max-iterations"],
      ["--timeout 0.3", "timeout"],
    ]) {
      const { status, stdout } = call(`${command} --start best-reward ${flag} --json`);
      const number = expect.any(Number);
      expect([status, JSON.parse(stdout)]).toEqual([
        3,
        { status: "interrupted", reason, iterations: number, switches: number },
      ]);
      expect([list(), read("kept.sol")]).toEqual([Object.keys(files), "old"]);
    }
  },
);

it("makes the same switches in stages as in one go", () => {
  const { call } = workspace({ "game.pg": formatGame(counter(4)) });
  const whole = iterationLines(call("run game.pg --start best-reward --trace -").stdout);
  const stages = ["best-reward", "last.sol", "last.sol"].map((start) =>
    call(`run game.pg --start ${start} --max-iterations 45 --save last.sol --trace -`),
  );
  expect(whole).toHaveLength(135);
  expect(stages.map((stage) => stage.status)).toEqual([3, 3, 0]);
  const switchesOf = (lines) => lines.map((line) => line.switches);
  expect(switchesOf(stages.flatMap((stage) => iterationLines(stage.stdout)))).toEqual(switchesOf(whole));
});

it("stops at the timeout while it waits for input", async () => {
  expect(await workspace().launch("solve - --timeout 0.3").ended).toMatchObject({ status: 3, stdout: "" });
});

describe.skipIf(process.platform === "win32")("signals and pipes", () => {
  it.each(["SIGINT", "SIGTERM"])("%s closes the trace and saves the strategy that it ends at", async (signal) => {
    const folder = workspace(files);
    const { child, ended } = folder.launch("run endless.pg --start best-reward --trace run.jsonl --save last.sol");
    await streaming(folder);
    child.kill(signal);
    expect(await ended).toMatchObject({ status: 3, stdout: "" });
    const lines = jsonLines(folder.read("run.jsonl"));
    expect(lines.at(-1)).toMatchObject({ status: "interrupted", reason: "aborted", iterations: lines.length - 2 });
    const { strategy } = run(endless, { start: "best-reward", maxIterations: lines.length - 2 });
    expect(folder.read("last.sol")).toBe(text(formatStrategy(strategy)));
    expect(folder.list()).toEqual(["endless.pg", "kept.sol", "last.sol", "run.jsonl"]);
  });

  it("a kill harms no earlier file", async () => {
    const folder = workspace(files);
    const { child, ended } = folder.launch("run endless.pg --start best-reward --trace kept.sol");
    await streaming(folder);
    child.kill("SIGKILL");
    await ended;
    expect(folder.read("kept.sol")).toBe("old");
  });

  it("a write that fails leaves nothing behind", () => {
    const { cwd, list, read } = workspace(files);
    const command = [process.execPath, projectPath("dist/cli.js"), "run", "endless.pg", "--start", "best-reward"];
    const limited = ["-c", 'ulimit -f 8; exec "$@"', "sh", ...command, "--trace", "kept.sol"];
    const { status, stderr } = spawnSync("sh", limited, { cwd, encoding: "utf8" });
    expect([status, list(), read("kept.sol")]).toEqual([2, Object.keys(files), "old"]);
    expect(stderr).toContain("kept.sol: cannot write it");
  });

  it("a closed pipe ends the run quietly", async () => {
    const { child, ended } = workspace(files).launch("run endless.pg --start best-reward --trace -");
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await ended).toMatchObject({ status: 3, stderr: "" });
  });
});

it("traces more than its heap could hold", () => {
  const { cwd } = workspace(files);
  const words = "run endless.pg --start best-reward --max-iterations 150000 --trace run.jsonl".split(" ");
  const { status } = spawnSync(process.execPath, ["--max-old-space-size=20", projectPath("dist/cli.js"), ...words], {
    cwd,
  });
  expect(status).toBe(3);
  expect(statSync(join(cwd, "run.jsonl")).size).toBeGreaterThan(30e6);
});

it("can be stopped within a long best reply", () => {
  const oddLadder = ladder(2000).map((vertex, id) => ({ ...vertex, owner: 1, priority: id === 1 ? 3 : 0 }));
  const paused = improve(build(oddLadder));
  let rounds = 1;
  while (!paused.prepare()) rounds++;
  expect(rounds).toBeGreaterThan(1000);
});

it("spends a few steps, and no full pass, on an iteration that changes little", () => {
  const game = build(ladder(20_000));
  const edges = firstEdges(game);
  const stingy = new Run(new ForestValuation(game, edges, (arena) => new PlayForest(arena, 32)), edges, allSwitches);
  stingy.step();
  const fullPasses = [vi.spyOn(ForestBuilder.prototype, "build"), vi.spyOn(PlayForest.prototype, "places")];
  expect([...stingy]).toHaveLength(19_999);
  for (const spy of fullPasses) expect(spy).not.toHaveBeenCalled();
  vi.restoreAllMocks();
});
