import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, transform } from "esbuild";
import { licencesOf } from "./licences.mjs";
import { oneChunkFor } from "./one-chunk.mjs";

const ENTRY = "./src/cli/solve-main.ts";
/** Every run needs these, and finding and loading each would take milliseconds. */
const BUNDLED = ["commander", "flatqueue", "pure-rand"];
/** Scanning the text is the largest part of the start. */
const small = { target: "es2022", minify: true, lineLimit: 200 };

const dependencies = {
  name: "dependencies",
  setup({ onResolve, onLoad }) {
    // Commander loads this, and with it all of the network, for subcommands in other files. We have none.
    onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      importer.includes("commander") ? { path, namespace: "on-demand" } : undefined,
    );
    onLoad({ filter: /./, namespace: "on-demand" }, () => ({
      contents: 'exports.spawn = (...words) => require("child_process").spawn(...words);',
    }));
    onResolve({ filter: /^[@a-z]/ }, ({ path }) =>
      BUNDLED.includes(path.split("/")[0]) ? undefined : { external: true },
    );
  },
};

/** `solve` on its own, with all that a parity game needs in one file and the other kinds of input on demand. */
export async function buildSolve(outdir) {
  const { metafile } = await build({
    entryPoints: { main: ENTRY },
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    ...small,
    metafile: true,
    plugins: [oneChunkFor(ENTRY), dependencies],
    logLevel: "warning",
  });
  await convertFirstChunk(outdir, metafile);
  writeFileSync(join(outdir, "LICENSES.txt"), licencesOf(metafile));
}

/**
 * Makes that one chunk CommonJS, since starting Node's loader for modules takes a quarter of our whole start.
 * The other chunks find a module with the same exports in its place.
 */
async function convertFirstChunk(outdir, { outputs }) {
  const [{ path }] = outputs[`${outdir}/main.js`].imports;
  const { code } = await transform(readFileSync(path, "utf8"), { format: "cjs", banner: '"use strict";', ...small });
  writeFileSync(join(outdir, "main.cjs"), code);
  const lines = [
    'import { createRequire as __createRequire } from "node:module";',
    'const __main = __createRequire(import.meta.url)("./main.cjs");',
    ...outputs[path].exports.map((name, index) => `const _${index} = __main.${name}; export { _${index} as ${name} };`),
  ];
  writeFileSync(path, lines.join("\n"));
}
