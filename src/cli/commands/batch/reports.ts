import { type Command, Option } from "commander";
import { describeJob } from "../../../batch/plan.js";
import type { Row } from "../../../batch/results.js";
import { MEASURES, type Measure } from "../../../batch/summary.js";
import { formatCsv, formatTable } from "../../../batch/table.js";
import type { SessionFlags } from "../../flags/common.js";
import type { Outputs } from "../../output/outputs.js";
import { count, warn } from "../../running/session.js";

export interface ReportFlags extends SessionFlags {
  readonly csv?: string;
  readonly plot?: string;
  readonly measure: Measure;
}

const MOST_FAILURES_SHOWN = 3;

export function addReportOptions(command: Command): Command {
  return command
    .option("--csv <file>", "write a line for each job")
    .option("--plot <file>", "write an SVG of the measure, on a log scale, against size")
    .addOption(
      new Option("--measure <measure>", "what the table and plot show").choices(MEASURES).default("iterations"),
    );
}

export type Reporter = (rows: readonly Row[]) => Promise<{ readonly json: object; readonly text: string }>;

/** Opens the files of the reports now, so that a bad path fails before the work, and fills them when it is called. */
export async function openReports(outputs: Outputs, flags: ReportFlags, inputs: readonly string[]): Promise<Reporter> {
  const csv = await outputs.open(flags.csv, "csv", inputs);
  const plot = await outputs.open(flags.plot, "plot", inputs);
  return async (rows) => {
    csv?.write(formatCsv(rows));
    plot?.write((await import("../../../batch/plot.js")).formatPlot(rows, flags.measure));
    const having = (status: Row["status"]): Row[] => rows.filter((row) => row.status === status);
    for (const row of having("failed").slice(0, MOST_FAILURES_SHOWN)) {
      warn(`${describeJob(row)} failed: ${row.error?.replaceAll("\n", " ")}`);
    }
    const [finished, interrupted, failed] = [having("finished"), having("interrupted"), having("failed")].map(
      (part) => part.length,
    );
    const total = `${count(rows.length, "job")}: ${finished} finished, ${interrupted} reached a limit, ${failed} failed.`;
    return {
      json: { jobs: rows.length, finished, interrupted, failed },
      text: rows.length === 0 ? total : `${formatTable(rows, flags.measure)}\n${total}`,
    };
  };
}
