import fc from "fast-check";

// FUZZ_SEED and FUZZ_RUNS widen the search by hand; CI always runs the same cases.
fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 300) });

// With this variable Node parses a bundle of certificates at every start, and the tests start it a thousand times.
delete process.env.NODE_EXTRA_CA_CERTS;
