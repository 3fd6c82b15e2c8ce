import { defineConfig } from "vitest/config";

const PAGE = "test/explorer/page.test.ts";
/** These start many processes, which is quicker from a small worker, or they hold a browser or mock a module. */
const ISOLATED = "test/{cli,explorer,project}/**/*.test.ts";

const project = (name, options) => ({
  test: { name, setupFiles: ["test/support/setup.ts"], testTimeout: 120_000, ...options },
});

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: "100%",
    // They start in the order of their names. The page takes by far the longest, so it must not be left until last.
    projects: [
      project("chromium", { include: [PAGE] }),
      // Loading and warming up the library again for each file would take over a second.
      project("library", { include: ["test/**/*.test.ts"], exclude: [ISOLATED], isolate: false }),
      project("programs", { include: [ISOLATED], exclude: [PAGE] }),
    ],
  },
});
