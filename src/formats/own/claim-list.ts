type Fields = Record<string, unknown> & { readonly vertex: string };

/** The order of ids, and some order of any other keys. */
function precedes(first: string, second: string): boolean {
  return first.length === second.length ? first < second : first.length < second.length;
}

/** A claim for each vertex, in the order of first mention. Tables in rising order of id need no hashing. */
export class ClaimList {
  readonly claims: Fields[] = [];
  /** Made at the first key that is out of order. */
  private byVertex: Map<string, Fields> | undefined;
  private cursor = 0;

  beginTable(): void {
    this.cursor = 0;
  }

  claimOf(vertex: string): Fields {
    const { claims } = this;
    if (this.byVertex === undefined) {
      while (this.cursor < claims.length && precedes(claims[this.cursor].vertex, vertex)) this.cursor++;
      if (this.cursor === claims.length) claims.push({ vertex });
      if (claims[this.cursor].vertex === vertex) return claims[this.cursor];
      this.byVertex = new Map();
      for (const claim of claims) this.byVertex.set(claim.vertex, claim);
    }
    if (!this.byVertex.has(vertex)) this.byVertex.set(vertex, claims[claims.push({ vertex }) - 1]);
    return this.byVertex.get(vertex) as Fields;
  }
}
