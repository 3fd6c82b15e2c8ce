import { defineConfig } from "vitest/config";

/** These start many processes, which is quicker from a small worker, or they hold a browser or mock a module. */
const ISOLATED = "test/{cli,explorer,project}/**/*.test.ts";
const shared = { setupFiles: ["test/support/setup.ts"], testTimeout: 120_000 };

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: "100%",
    projects: [
      { test: { ...shared, name: "programs", include: [ISOLATED] } },
      // Loading and warming up the library again for each file would take over a second.
      { test: { ...shared, name: "library", include: ["test/**/*.test.ts"], exclude: [ISOLATED], isolate: false } },
    ],
  },
});
