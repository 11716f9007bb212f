import { InputError, printable } from '../core/index.js';

/** A variable's name as errors show it. */
export function quote(name: string): string {
  return `'${printable(name.length > 60 ? `${name.slice(0, 60)}…` : name)}'`;
}

/** The distinct names of a user's list. A lone string is refused: it would read as its letters. */
export function distinctNames(names: Iterable<string>): Set<string> {
  if (typeof names !== 'object' || names === null || !(Symbol.iterator in names)) {
    throw new InputError("expected a list of variable names, such as ['a', 'b']");
  }
  const distinct = new Set(names);
  distinct.forEach(checkName);
  return distinct;
}

function checkName(name: unknown): void {
  if (typeof name !== 'string')
    throw new InputError(`a variable's name must be a string, not ${typeof name}`);
}

/** The names of a manager's variables, and their levels. Level 0 is the root's. */
export class VariableOrder {
  names: string[] = [];
  private readonly levels = new Map<string, number>();

  find(name: string): number | undefined {
    return this.levels.get(name);
  }

  /** The level of a variable; a new one goes below all others. */
  declare(name: string): number {
    let level = this.levels.get(name);
    if (level === undefined) {
      checkName(name);
      level = this.names.push(name) - 1;
      this.levels.set(name, level);
    }
    return level;
  }

  /** The levels of the known names among these, ascending. */
  levelsOf(names: Iterable<string>): number[] {
    const levels: number[] = [];
    for (const name of names) {
      const level = this.levels.get(name);
      if (level !== undefined) levels.push(level);
    }
    return levels.sort((a, b) => a - b);
  }

  /** Takes a new order, given as the old level of each new one. */
  permute(oldLevels: readonly number[]): void {
    this.names = oldLevels.map((level) => this.names[level]);
    this.names.forEach((name, level) => this.levels.set(name, level));
  }
}
