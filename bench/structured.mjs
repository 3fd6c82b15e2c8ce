// Models with structure, solved to 1e-6 and verified: whole processes from a file, at one size and at ten times that.
// Arguments pick shapes by name. With --variants each is also solved as a game, for Min, and with rewards.
import { writeFileSync } from "node:fs";
import { SHAPES, VARIANTS } from "./shapes.mjs";
import { describeMachine, measure, scratch, switchall } from "./support.mjs";

const ROWS = [
  { shape: "grid", title: "Small slippery grid", size: 400 },
  { shape: "drift", title: "End component with a drift", size: 10_000 },
  { shape: "ruin", title: "Gambler's ruin with waiting", size: 8000 },
  { shape: "corridor", title: "Discounted corridor", size: 30_000, variants: ["max", "min of losing", "game"] },
  // Its numbers grow with it, and at ten times the size they take gigabytes.
  { shape: "luck", title: "Haddad and Monmege's chain", size: 10_000, growth: 2 },
  { shape: "leak", title: "Ring with leaks of 1e-12", size: 10_000 },
  { shape: "grid", title: "Slippery grid with holes", size: 10_000 },
];
const MOST_SECONDS = 60;

const words = process.argv.slice(2);
const chosen = words.filter((word) => word !== "--variants");

function solved(shape, size, variant) {
  const file = scratch("model.dot");
  writeFileSync(file, SHAPES[shape](size, VARIANTS[variant]));
  const flags = ["--precision", "1e-6", "--verify", "--timeout", `${MOST_SECONDS}`];
  const { status, stdout, stderr, seconds, megabytes } = measure(switchall("solve", file, ...flags));
  if (status === 3) return { seconds: Number.NaN, cells: `over ${MOST_SECONDS} s | ` };
  if (status !== 0 || !stdout.includes("verified")) throw new Error(`${shape}, ${variant} failed: ${stderr}${stdout}`);
  return { seconds, cells: `${seconds.toFixed(2)} s | ${megabytes.toFixed(0)} MB` };
}

describeMachine();
console.log("\n| Model | States | Time | Memory | States | Time | Memory | Ratio |\n|---|--:|--:|--:|--:|--:|--:|--:|");
for (const { shape, title, size, growth = 10, variants = Object.keys(VARIANTS) } of ROWS) {
  if (chosen.length > 0 && !chosen.includes(shape)) continue;
  for (const variant of words.includes("--variants") ? variants : ["max"]) {
    const [small, large] = [size, growth * size].map((states) => solved(shape, states, variant));
    const ratio = Number.isNaN(large.seconds / small.seconds) ? "" : (large.seconds / small.seconds).toFixed(1);
    const name = variant === "max" ? title : `${title}: ${variant}`;
    console.log(`| ${name} | ${size} | ${small.cells} | ${growth * size} | ${large.cells} | ${ratio} |`);
  }
}
