import { stringify } from "csv-stringify/sync";
import { printable } from "../base/printable.js";
import { gameName, methodName } from "./plan.js";
import { FIELDS, type Row } from "./results.js";
import { describeMeasure, groupRows, type Measure, summarise } from "./summary.js";

const LONGEST_VALUE = 40;

/** Those that only some batches have. */
const RARE_FIELDS = ["method", "constants", "outcome", "value"];

/** A line for each game, and a column for each method. */
export function formatTable(rows: readonly Row[], measure: Measure): string {
  const methods = [...new Set(rows.map(methodName))];
  const games = [...groupRows(rows, (row) => JSON.stringify([gameName(row), row.size])).values()];
  const lines = games.map((group) => {
    const byMethod = groupRows(group, methodName);
    const size = group[0].size ?? group.find((row) => row.vertices !== undefined)?.vertices ?? "-";
    return [gameName(group[0]), `${size}`, ...methods.map((method) => formatCell(byMethod.get(method), measure))];
  });
  // The escapes count towards the widths.
  const cells = [["game", "size", ...methods], ...lines].map((line) => line.map(printable));
  const widths = cells[0].map((_, column) => cells.reduce((widest, line) => Math.max(widest, line[column].length), 0));
  const padded = cells.map((line) =>
    line.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join("  "),
  );
  const answered = measure === "seconds" ? 0 : rows.filter(({ value }) => value !== undefined).length;
  const title =
    answered > 0 && answered === rows.length
      ? "answers"
      : `${answered > 0 ? "answers, or " : ""}${describeMeasure(rows, measure)}`;
  return [title, ...padded].join("\n");
}

function formatCell(rows: readonly Row[] | undefined, measure: Measure): string {
  if (rows === undefined) return "-";
  const { status, spread } = summarise(rows, measure);
  const [{ value }] = rows;
  if (value !== undefined && measure !== "seconds")
    return value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}...` : value;
  if (spread === undefined) return status === "failed" ? "failed" : "timeout";
  const unsolved = rows.find(({ outcome = "solved" }) => outcome !== "solved")?.outcome;
  const decimals = measure === "seconds" ? 3 : Number(spread.lowest !== spread.highest);
  return `${status === "interrupted" ? ">" : ""}${spread.mean.toFixed(decimals)}${unsolved === undefined ? "" : ` (${unsolved})`}`;
}

/** A line for each job. A text that a spreadsheet would take for a formula gets an apostrophe in front. */
export function formatCsv(rows: readonly Row[]): string {
  // Some spreadsheets trim a cell first, which the library does not foresee.
  const guard = (text: string): string => (/^\s+[=+\-@]/.test(text) ? `'${text}` : text);
  return stringify([...rows], {
    columns: FIELDS.filter((field) => !RARE_FIELDS.includes(field) || rows.some((row) => row[field] !== undefined)),
    header: true,
    escape_formulas: true,
    cast: { string: guard },
    // Where the separator is a semicolon or a tab, these would begin a cell.
    quoted_match: /[;\t\r]/,
  });
}
