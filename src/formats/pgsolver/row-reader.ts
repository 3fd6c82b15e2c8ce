import type { Job } from "../../base/job.js";
import type { VertexRows } from "../../game/assemble.js";
import { isDigit, QUOTE, SEMICOLON } from "../../text/ascii.js";
import { Column } from "../../text/column.js";
import { QuotedNames } from "../../text/quoted-names.js";
import { readWhile } from "../../text/reading.js";
import { END, type Scanner } from "../../text/scanner.js";

/** What PGSolver's format and the energy format share: a header, and for each vertex an id, an owner, edges and a name. */
export abstract class RowReader {
  protected readonly scanner: Scanner;
  protected readonly ids: Column;
  protected readonly successors: Column;
  private readonly owners: Column;
  private readonly firstEdge: Column;
  private readonly names: QuotedNames;

  constructor(scanner: Scanner) {
    // The header's count is only a hint, so sizes come from the file's length.
    const likelyRows = scanner.bytes.length >> 4;
    this.scanner = scanner;
    this.ids = new Column(likelyRows);
    this.owners = new Column(likelyRows);
    this.firstEdge = new Column(likelyRows);
    this.successors = new Column(scanner.bytes.length >> 2);
    this.names = new QuotedNames(scanner);
    this.firstEdge.push(0);
  }

  /** Reads one row, from `readId` to `endRow`. */
  protected abstract readVertex(): void;

  /** Returns whether the file begins with this word and a count. */
  protected acceptCount(word: string): boolean {
    const { scanner } = this;
    if (!scanner.acceptWord(word)) return false;
    scanner.digits(`a number after "${word}"`);
    scanner.endStatement("the header");
    return true;
  }

  /** The start vertex, if the header names one. */
  protected acceptStart(): number | undefined {
    const { scanner } = this;
    if (!scanner.acceptWord("start")) return undefined;
    const initialVertex = scanner.natural("the start vertex");
    scanner.endStatement("the start vertex");
    return initialVertex;
  }

  protected *readRows(initialVertex: number | undefined): Job<VertexRows> {
    const { scanner } = this;
    yield* readWhile(
      scanner,
      () => scanner.peek() !== END,
      () => this.readVertex(),
    );
    return {
      ids: this.ids.finish(),
      owners: new Uint8Array(this.owners.finish()),
      firstEdge: this.firstEdge.finishSmall(),
      successors: this.successors.finish(),
      nameOfRow: this.names.finish(),
      initialVertex,
    };
  }

  protected readId(): number {
    const id = this.scanner.natural("a vertex id");
    this.ids.push(id);
    return id;
  }

  /** `choices` spells the two owners for a message. */
  protected readOwner(id: number, choices: string): void {
    const owner = this.scanner.digits("an owner, 0 or 1");
    if (owner > 1) this.scanner.fail(`the owner of vertex ${id} is ${owner}; it must be ${choices}`);
    this.owners.push(owner);
  }

  /** To be asked after the owner. */
  protected isDeadEnd(): boolean {
    const next = this.scanner.peek();
    return next === SEMICOLON || next === QUOTE;
  }

  /** Reads what follows the last edge. `noun` is what a message calls the edges. */
  protected endRow(id: number, noun: string): void {
    const { scanner } = this;
    this.firstEdge.push(this.successors.length);
    if (scanner.accept(SEMICOLON)) return;
    if (scanner.accept(QUOTE)) this.names.read(this.ids.length - 1, id);
    else if (isDigit(scanner.peek()) && scanner.lineAt(scanner.position) === scanner.lineAt(scanner.endOfLastToken())) {
      scanner.failExpecting(`"," between the ${noun} of vertex ${id}, or ";" after them`);
    } else scanner.endStatement(`the ${noun} of vertex ${id}`);
  }
}
