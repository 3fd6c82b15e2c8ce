// The energy format, and PGSolver's with weights in the place of priorities. They differ in where the weights stand.

import { InputError } from "../../base/input-error.js";
import type { Job } from "../../base/job.js";
import { STEPS_BETWEEN_YIELDS } from "../../base/repeat.js";
import { endsSlice } from "../../base/slices.js";
import { EVEN, NONE } from "../../game/arena.js";
import { assembleMeanPayoffJob, assembleVertexWeightedJob, type WeightedRows } from "../../game/assemble-weighted.js";
import type { EdgeNumbers } from "../../game/edge-numbers.js";
import { PLACE_OF_ONE, PLACE_OF_ZERO } from "../../game/number-table.js";
import type { ParityGame } from "../../game/parity-game.js";
import type { MeanPayoffGame } from "../../game/weighted-games.js";
import { COMMA, QUOTE, SEMICOLON, SPACE } from "../../text/ascii.js";
import { ByteWriter } from "../../text/byte-writer.js";
import { Column } from "../../text/column.js";
import { expectedNumber, NumberReader } from "../../text/number-reader.js";
import { spellNumbers } from "../../text/number-writer.js";
import { Scanner } from "../../text/scanner.js";
import { allowsDeadEnds, assembleParity, describeDeadEnds, describeNoLoss } from "../numbered-vertices.js";
import type { ReadOptions } from "../read-options.js";
import { RowReader } from "./row-reader.js";

type Header = "energy" | "parity";

export function* readEnergy(bytes: Uint8Array, options: ReadOptions): Job<MeanPayoffGame> {
  return yield* assembleMeanPayoffJob(...(yield* new WeightsReader(bytes, "energy", options).read()));
}

export function* readVertexWeights(bytes: Uint8Array, options: ReadOptions): Job<MeanPayoffGame> {
  return yield* assembleVertexWeightedJob(...(yield* new WeightsReader(bytes, "parity", options).read()));
}

/** The usual reader of parity games is faster, but takes no dead ends. */
export function* readParityWithDeadEnds(bytes: Uint8Array, options: ReadOptions): Job<ParityGame> {
  return yield* assembleParity(...(yield* new WeightsReader(bytes, "parity", options).read()));
}

class WeightsReader extends RowReader {
  private readonly header: Header;
  private readonly options: ReadOptions;
  private readonly numbers = new NumberReader();
  private readonly positions = new Column(this.scanner.bytes.length >> 3);
  private readonly weights = new Column(this.scanner.bytes.length >> 3);
  private readonly deadEnds: number[] = [];

  constructor(bytes: Uint8Array, header: Header, options: ReadOptions) {
    super(new Scanner(bytes, options.file));
    this.header = header;
    this.options = options;
  }

  /** Gives the rows, and the weights by edge or by row. */
  *read(): Job<[WeightedRows, Int32Array]> {
    const { scanner, deadEnds } = this;
    this.acceptCount(this.header);
    const initialVertex = this.acceptStart();
    const endOfHeader = scanner.position;
    const plain = yield* this.readRows(initialVertex);
    const positions = this.positions.finish();
    if (deadEnds.length > 0 && !allowsDeadEnds(this.options)) {
      const reason = describeDeadEnds(deadEnds, (row) => `${plain.ids[row]}`);
      scanner.fail(reason, positions[deadEnds[0]]);
    }
    const rows: WeightedRows = {
      ...plain,
      numbers: this.numbers.table,
      refuse: (reason, place) => scanner.fail(reason, place === undefined ? endOfHeader : positions[place.row]),
    };
    const weights = this.weights.finishSmall();
    if (this.options.deadEnds === "lose" && deadEnds.length > 0) {
      const isParity = this.header === "parity" && this.options.kind !== "mean-payoff";
      if (!isParity) scanner.fail(describeNoLoss("mean-payoff"), positions[deadEnds[0]]);
      for (const row of deadEnds) weights[row] = rows.owners[row] === EVEN ? PLACE_OF_ONE : PLACE_OF_ZERO;
    }
    return [rows, weights];
  }

  protected readVertex(): void {
    const { scanner, successors, weights } = this;
    const isByEdge = this.header === "energy";
    const row = this.ids.length;
    this.positions.push(scanner.position);
    const id = this.readId();
    if (!isByEdge) weights.push(this.readWeight());
    this.readOwner(id, "0 or 1");
    if (this.isDeadEnd()) {
      this.deadEnds.push(row);
      successors.push(id);
      if (isByEdge) weights.push(PLACE_OF_ZERO);
    } else {
      do {
        successors.push(scanner.natural("a successor"));
        if (isByEdge) weights.push(this.readWeight());
      } while (scanner.accept(COMMA));
    }
    this.endRow(id, "edges");
  }

  private readWeight(): number {
    const { scanner } = this;
    const { bytes } = scanner;
    // "1.5" must not pass as the successor 1 and the weight .5.
    if (bytes[scanner.position] > SPACE) scanner.failExpecting("a space and a weight");
    scanner.peek();
    const start = scanner.position;
    let end = start;
    for (; end < bytes.length; end++) {
      const byte = bytes[end];
      if (byte <= SPACE || byte === COMMA || byte === SEMICOLON || byte === QUOTE) break;
    }
    const place = this.numbers.read(bytes, start, end);
    if (place === NONE) scanner.failExpecting(expectedNumber("a weight", end - start));
    scanner.position = end;
    return place;
  }
}

export function formatEnergy(game: MeanPayoffGame): Job<Uint8Array> {
  return formatRows(game, "energy", game.weights);
}

export function formatVertexWeights(game: MeanPayoffGame): Job<Uint8Array> {
  if (game.vertexWeights !== undefined) return formatRows(game, "parity", game.vertexWeights);
  throw new InputError("the weights are on the edges, and the format pgsolver has them on vertices; use energy or ggg");
}

function* formatRows(game: MeanPayoffGame, header: Header, weights: EdgeNumbers): Job<Uint8Array> {
  const { labels, vertexCount } = game;
  const { firstEdge, targets, owners } = game.arena;
  if (weights.table.some(({ denominator }) => denominator !== 1n)) {
    throw new InputError("other tools read only whole weights in this format; use ggg");
  }
  const texts = spellNumbers(weights.table, weights.indexes).map((text) => ` ${text}`);
  const isByEdge = header === "energy";
  const writer = new ByteWriter(16 * vertexCount + 12 * targets.length);
  // The readers of energy games come from Oink, and so want the count.
  writer.text(`${header} ${labels.idAt(vertexCount - 1) + Number(isByEdge)};\n`);
  if (game.initialVertex !== undefined) writer.text(`start ${game.initialVertex};\n`);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (endsSlice(vertex, STEPS_BETWEEN_YIELDS)) yield;
    let line = `${labels.idAt(vertex)}${isByEdge ? "" : texts[weights.indexes[vertex]]} ${owners[vertex]}`;
    for (let edge = firstEdge[vertex]; edge < firstEdge[vertex + 1]; edge++) {
      line += `${edge === firstEdge[vertex] ? " " : ","}${labels.idAt(targets[edge])}`;
      if (isByEdge) line += texts[weights.indexes[edge]];
    }
    const name = labels.nameAt(vertex);
    if (name !== undefined) line += ` "${name.replaceAll('"', "'").replace(/[\r\n]+/g, " ")}"`;
    writer.text(`${line};\n`);
  }
  return writer.finish();
}
