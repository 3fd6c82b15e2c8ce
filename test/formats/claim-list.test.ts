import fc from "fast-check";
import { expect, it } from "vitest";
import { ClaimList } from "../../src/formats/own/claim-list.js";

it("gives each key one claim, in the order of first mention, whether or not the tables are sorted", () => {
  const ids = fc.array(fc.nat(30), { maxLength: 12 });
  const table = fc.oneof(
    ids,
    ids.map((keys) => keys.toSorted((first, second) => first - second)),
  );
  fc.assert(
    fc.property(fc.array(table, { maxLength: 3 }), (tables) => {
      const list = new ClaimList();
      for (const keys of tables) {
        list.beginTable();
        for (const key of keys)
          expect(list.claimOf(`${key}`)).toBe(list.claims.find(({ vertex }) => vertex === `${key}`));
      }
      expect(list.claims.map(({ vertex }) => Number(vertex))).toEqual([...new Set(tables.flat())]);
    }),
  );
});
