import { rmSync } from "node:fs";
import { build } from "esbuild";
import { buildExplorer } from "./build-explorer.mjs";
import { buildSolve } from "./build-solve.mjs";
import { oneChunkFor } from "./one-chunk.mjs";

rmSync("dist", { recursive: true, force: true });

// Few files, because loading dozens of modules would double the start-up time.
// minifySyntax inlines named constants into the hot loops; names stay readable.
const shared = {
  outdir: "dist",
  bundle: true,
  packages: "external",
  alias: { switchall: "./src/index.ts" },
  format: "esm",
  platform: "neutral",
  target: "es2022",
  minifySyntax: true,
  logLevel: "warning",
};

await buildSolve("dist/solve");
await build({ entryPoints: ["src/cli/bin.cjs"], outfile: "dist/bin.cjs" });
await build({ ...shared, entryPoints: { index: "src/index.ts" } });
await build({
  ...shared,
  entryPoints: { cli: "src/cli/main.ts" },
  splitting: true,
  chunkNames: "cli/[name]-[hash]",
  // Node takes a millisecond to load even a small file, and most commands need most of what `run` does.
  plugins: [oneChunkFor("./src/cli/program.ts", "./src/cli/commands/run.ts")],
});
await buildExplorer("dist/explorer.html");
