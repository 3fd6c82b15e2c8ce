/** Gives a vertex's name from its indexes: `t(3,7)`, or just `y`. */
export type Letter = (first?: number, second?: number, third?: number) => string;

/** The sink. */
export const x = "x";

export function letters<Name extends string>(prefix: string, names: readonly Name[]): Record<Name, Letter> {
  const letter = (name: Name): Letter => {
    const stem = prefix + name;
    // Joining a list of indexes would slow the compiler by a fifth.
    return (first, second, third) => {
      if (first === undefined) return stem;
      if (second === undefined) return `${stem}(${first})`;
      return third === undefined ? `${stem}(${first},${second})` : `${stem}(${first},${second},${third})`;
    };
  };
  return Object.fromEntries(names.map((name) => [name, letter(name)])) as Record<Name, Letter>;
}
