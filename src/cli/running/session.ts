import { optionsAsFlags } from "../../base/option-names.js";
import { printableLines } from "../../base/printable.js";
import { STOPPED } from "../exit-codes.js";
import { errorCode } from "../file-error.js";
import type { SessionFlags } from "../flags/common.js";
import { Outputs, type Report } from "../output/outputs.js";
import { describeStop, Supervisor } from "./supervisor.js";

export interface Session {
  readonly outputs: Outputs;
  readonly supervisor: Supervisor;
}

export function warn(message: string): void {
  console.error("switchall: %s", printableLines(optionsAsFlags(message)));
}

type Work = (session: Session) => Promise<Report>;

/**
 * Runs a command's work, and sees to it that its files are published whole or not at all. `unfinished` has the further
 * fields of the JSON if the work is stopped before it can report.
 */
export async function withSession(flags: SessionFlags, work: Work, unfinished: object = {}): Promise<void> {
  const outputs = new Outputs(flags.json ?? false);
  const supervisor = new Supervisor(flags.timeout);
  // A user's rule can end the process at any time.
  process.once("exit", () => outputs.discard());
  try {
    const report = await work({ outputs, supervisor });
    await outputs.finish(report);
    process.exitCode = report.exitCode;
  } catch (error) {
    const { reason } = supervisor;
    if (reason === undefined || (error !== reason && errorCode(error) !== "ABORT_ERR")) throw error;
    warn(describeStop(reason));
    const json = { status: "interrupted", reason, ...unfinished };
    await new Outputs(flags.json ?? false).finish({ json, exitCode: STOPPED });
    process.exitCode = STOPPED;
  } finally {
    outputs.discard();
  }
}

/** Programs read the counts of a stopped run, even of one that was stopped while its game was being read or built. */
export function withCountedSession(flags: SessionFlags, work: Work): Promise<void> {
  return withSession(flags, work, { iterations: 0, switches: 0 });
}

export function count(number: number, singular: string, plural: string = `${singular}s`): string {
  return `${number} ${number === 1 ? singular : plural}`;
}
