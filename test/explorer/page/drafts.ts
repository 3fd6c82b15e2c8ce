// No work is lost.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { example, projectPath } from "../../support/command.js";
import { builtPage, visit, writePage } from "../../support/page.js";

const BROKEN = '0 1 0 1 "mine";\n1 2 7 0;';
const SOUND = '0 1 0 1 "mine";\n1 2 1 0;';

export default () => {
  it("keeps what is typed, valid or not, when the editor is closed at once", async () => {
    const { page, button, see, type, typed } = await visit(`${builtPage}#small?edit=small.pg`);
    await see("aside .hint", "Select a square");
    await type(BROKEN);
    await button("Close the editor").click();
    await see(".stage [role=alert]", "small.pg, line 2");
    await see(".stale", "last version that could be read");
    expect(await page.locator("aside .hint").count()).toBe(0);
    await button("Edit line 2").click();
    expect(await typed()).toBe(BROKEN);
    await type(SOUND);
    await button("Close the editor").click();
    await see("[data-vertex]", "mine");
  });

  it("keeps a draft through a reload, the logo, an example, a file and a picture, until it is deleted", async () => {
    const { page, button, see, type, typed, drop, downloaded } = await visit(builtPage);
    await button("New").click();
    await button("A new game").click();
    await type(BROKEN);
    await page.reload();
    await see(".status.fault", "Line 2");
    expect(await typed()).toBe(BROKEN);

    await drop({ "photo.png": readFileSync(projectPath("docs/explorer.png")) });
    await see(".banners", "photo.png: this is a binary file");
    expect(await page.locator(".banners").textContent()).not.toMatch(/PNG|Edit/);
    expect(await typed()).toBe(BROKEN);
    await drop({ "other.pg": example("small.pg") });
    await see("header h1", "other.pg");
    await page.locator(".brand").click();
    await page.locator(".card", { hasText: "The best cycle" }).click();
    await see(".facts", "mean-payoff");
    await page.locator(".brand").click();
    await page.reload();
    await page.locator(".card", { hasText: "A draft" }).click();
    await see(".cm-content", "mine");
    expect(await downloaded("Save")).toEqual({ name: "game.pg", content: BROKEN });

    await page.locator(".brand").click();
    page.once("dialog", (dialog) => dialog.accept());
    await button("Delete game.pg").click();
    await page.reload();
    await see(".kept", "other.pg");
    expect(await page.locator(".kept").count()).toBe(1);
  });

  it("opens a draft that an earlier release has kept, with its settings and its drawing", async () => {
    const { page, see, downloaded } = await visit(builtPage);
    // JSON has no bytes and no maps, so the fixture holds base64 and pairs.
    const stored = JSON.parse(readFileSync(projectPath("test/fixtures/stored/draft.json"), "utf8"));
    await page.evaluate(async (record) => {
      const { id, files, positions } = record.document;
      for (const file of files) file.bytes = Uint8Array.from(atob(file.bytes), (byte) => byte.charCodeAt(0));
      record.document.positions = new Map(positions);
      const opening = indexedDB.open("switchall");
      opening.onupgradeneeded = () => opening.result.createObjectStore("documents");
      await new Promise((resolve) => opening.addEventListener("success", resolve));
      const transaction = opening.result.transaction("documents", "readwrite");
      transaction.objectStore("documents").put(record, id);
      await new Promise((resolve) => transaction.addEventListener("complete", resolve));
    }, stored);
    await page.reload();
    await page.locator(".card", { hasText: "A draft" }).click();
    await see("[data-vertex]", "mine");
    expect(await page.getByLabel("Rule", { exact: true }).inputValue()).toBe("least-index");
    const place = (name) => page.locator("[data-vertex]", { hasText: name }).boundingBox();
    const [mine, theirs] = [await place("mine"), await place("theirs")];
    expect(mine.x - theirs.x).toBeGreaterThan(3 * mine.width);
    expect(await downloaded("Save")).toEqual({ name: "small.pg", content: atob(stored.document.files[0].bytes) });
  });

  it("says so where the browser stores nothing", async () => {
    const { page, see, type } = await visit(`${builtPage}#small?edit=small.pg`);
    await page.evaluate(() => {
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("full", "QuotaExceededError");
      };
    });
    await type(SOUND);
    await see(".banners", "would not keep your draft");
    await see("[data-vertex]", "mine");
  });

  it("takes a new latch although start bits are set, and lets them be changed beside the editor", async () => {
    const { page, see, type, set } = await visit(`${builtPage}#counter?init=101&steps=2&edit=counter.bench`);
    await see(".states h2", "101");
    await type(`${example("counter.bench")}eight = DFF(four)\n`);
    await see(".construction", "eight");
    await see("[data-setting=init] [role=alert]", "In force: 0000");
    await set("Start bits", "1011");
    await see(".states h2", "1011");
    expect(await page.locator("[role=alert]").count()).toBe(0);
    for (const part of [".states table", ".position", ".editor"])
      expect(await page.locator(part).isVisible()).toBe(true);
  });

  it("lets no strategy block an edit, and closes any file", async () => {
    const { page, button, see, type, set, drop, edges } = await visit(builtPage);
    await drop({ "game.pg": "0 1 0 0,1;\n1 2 1 0;", "start.sol": "paritysol 1;\n0 0 1;" });
    await button("Edit").click();
    await type('0 1 0 0 "cut";\n1 2 1 0;');
    await see("[data-vertex]", "cut");
    await see("[data-setting=start] [role=alert]", /start\.sol, line 2.*In force: first edges/);
    await set("Start", "first");
    await page.locator("[role=alert]").waitFor({ state: "detached" });
    await button("Close start.sol").click();
    await page.locator("option[value=given]").waitFor({ state: "detached" });
    expect(await edges("strategy")).toEqual([]);
    await button("Close game.pg").click();
    await see(".kept", "A draft");
  });

  it("has a card for an offline page's own game, which an edit leaves as it was", async () => {
    const { url } = writePage({ "talk.v1.2.pg": example("small.pg") }, "talk.v1.2.pg --rule least-index");
    const { page, button, see, type, downloaded } = await visit(url, { offline: true });
    await button("Edit").click();
    await type(SOUND);
    await see("[data-vertex]", "mine");
    await page.locator(".brand").click();
    await page.locator(".card", { hasText: "It came with this page" }).click();
    await see(".outlook", "can improve");
    expect(await page.getByLabel("Rule", { exact: true }).inputValue()).toBe("least-index");
    expect((await downloaded("Export", "This view as SVG")).name).toBe("talk.v1.2-0.svg");
  });
};
