import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { FLAG_OF_OPTION, flagOf, optionName } from "../../src/base/option-names.js";
import { optionsAsFlags, parseAnyGame } from "../../src/index.js";
import { projectPath, workspace } from "../support/command.js";

const ENERGY = "energy 1;\n0 0 0 1;";
const STRING_OR_COMMENT = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`/g;

const flagsIn = (code) =>
  (code.match(STRING_OR_COMMENT) ?? []).filter(
    (found) => !found.startsWith("/") && /(^.|[\s(])--([a-z]|\$\{)/.test(found),
  );

it("names the option in the library, and the flag on the command line", () => {
  expect(() => parseAnyGame(ENERGY, { minParity: true })).toThrow("`minParity` is not for a mean-payoff game");
  const { stderr } = workspace({ "g.energy": ENERGY }).call("solve g.energy --min-parity");
  expect(stderr).toBe("switchall: g.energy: --min-parity is not for a mean-payoff game\n");
});

it("respells values too, and leaves a user's text alone", () => {
  const message = `use ${optionName("kind", "mean-payoff")} or ${optionName("precision", 1e-9)}`;
  expect(optionsAsFlags(message)).toBe("use --kind mean-payoff or --precision 1e-9");
  expect(optionsAsFlags('no label "a \\" `min`" in `x`; use `min`')).toBe('no label "a \\" `min`" in `x`; use --min');
});

it("knows only flags that a command has", () => {
  const record = readFileSync(projectPath("api/commands.txt"), "utf8").split(/\s+/);
  for (const flag of Object.values(FLAG_OF_OPTION)) expect(record).toContain(flag.replaceAll('"', ""));
});

it("spells any option as its flag", () => {
  expect(["constants", "rewardFile", "maxWeight"].map(flagOf)).toEqual(["--const", "--reward-file", "--max-weight"]);
});

it("finds no flag in the strings of the library", () => {
  const read = (name) => readFileSync(projectPath(`src/${name}`), "utf8");
  // Batches belong to the command line alone, and other files name the flags of xz, zstd and Storm.
  expect(read("index.ts")).not.toContain("/batch/");
  const names = readdirSync(projectPath("src"), { recursive: true }).filter(
    (name) => name.endsWith(".ts") && !/^(cli|batch)[\\/]|decoders|not-a-game|option-names/.test(name),
  );
  expect(names.length).toBeGreaterThan(100);
  expect(names.flatMap((name) => flagsIn(read(name)).map((found) => `${name}: ${found}`))).toEqual([]);
  expect(flagsIn('fail("use --min"); at[--top]; // --json')).toEqual(['"use --min"']);
});
