import { relative, resolve } from "node:path";

/**
 * A plugin that keeps some modules, and all that they import, in one chunk. esbuild makes a chunk for each set of
 * importers, so it is enough that all that is loaded on demand imports them. That passes on only named exports.
 */
export const oneChunkFor = (...modules) => ({
  name: "one-chunk",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) =>
      kind === "dynamic-import" ? { path: relative(".", resolve(resolveDir, path)), namespace: "later" } : undefined,
    );
    onLoad({ filter: /./, namespace: "later" }, ({ path }) => ({
      contents: `${modules.map((module) => `import "${module}";`).join("")} export * from ${JSON.stringify(`./${path}`)};`,
      resolveDir: ".",
    }));
  },
});
