// Variables here count from 0, and literals are the propagator's codes.

/** Open variables that unsatisfied clauses connect with each other and with no others. */
export interface Component {
  readonly variables: Int32Array;
  /** Equal just for components with the same clauses left. */
  readonly key: string;
  readonly isOneClause: boolean;
}

/** What is left of some variables: components, and the variables that no clause needs any more. */
export interface Decomposition {
  readonly components: Component[];
  readonly free: number[];
}

const KEY_CHUNK = 8192;

/** Splits what a partial assignment leaves of a CNF into independent parts. */
export class ComponentFinder {
  /** For each variable, its unsatisfied clauses when its component was last found. */
  readonly occurrences: Int32Array;
  private readonly binaryNeighbours: number[][];
  private readonly longClauses: number[][];
  private readonly variableVisits: Float64Array;
  private readonly clauseVisits: Float64Array;
  private readonly queue: Int32Array;
  private readonly shortened: Int32Array;
  private visit = 0;

  /** `values` is a live view of an assignment on which unit propagation has finished. */
  constructor(
    private readonly clauses: readonly (readonly number[])[],
    private readonly values: Int8Array,
  ) {
    const variables = values.length / 2;
    this.occurrences = new Int32Array(variables);
    this.variableVisits = new Float64Array(variables);
    this.queue = new Int32Array(variables);
    this.clauseVisits = new Float64Array(clauses.length);
    this.shortened = new Int32Array(clauses.length);
    this.binaryNeighbours = Array.from({ length: variables }, () => []);
    this.longClauses = Array.from({ length: variables }, () => []);
    clauses.forEach((clause, index) => {
      clause.forEach((literal, position) => {
        if (clause.length === 2) this.binaryNeighbours[literal >> 1].push(clause[1 - position] >> 1);
        else if (clause.length > 2) this.longClauses[literal >> 1].push(index);
      });
    });
  }

  decompose(variables: Int32Array): Decomposition {
    this.visit++;
    const components: Component[] = [];
    const free: number[] = [];
    for (const variable of variables) this.occurrences[variable] = 0;
    for (const variable of variables) {
      if (this.values[2 * variable] !== 0 || this.variableVisits[variable] === this.visit) continue;
      const component = this.around(variable);
      if (component) components.push(component);
      else free.push(variable);
    }
    return { components: components.sort((a, b) => a.variables.length - b.variables.length), free };
  }

  private around(start: number): Component | undefined {
    const { values, queue, visit, variableVisits, clauseVisits, occurrences } = this;
    let size = 1;
    let shortened = 0;
    let clauseEnds = 0;
    queue[0] = start;
    variableVisits[start] = visit;
    for (let head = 0; head < size; head++) {
      const variable = queue[head];
      for (const neighbour of this.binaryNeighbours[variable]) {
        if (values[2 * neighbour] !== 0) continue;
        occurrences[variable]++;
        clauseEnds++;
        if (variableVisits[neighbour] === visit) continue;
        variableVisits[neighbour] = visit;
        queue[size++] = neighbour;
      }
      for (const index of this.longClauses[variable]) {
        if (clauseVisits[index] === visit) continue;
        clauseVisits[index] = visit;
        const clause = this.clauses[index];
        let position = 0;
        while (position < clause.length && values[clause[position]] <= 0) position++;
        if (position < clause.length) continue;
        clauseEnds += 2;
        let isWhole = true;
        for (const literal of clause) {
          if (values[literal] !== 0) {
            isWhole = false;
            continue;
          }
          occurrences[literal >> 1]++;
          if (variableVisits[literal >> 1] === visit) continue;
          variableVisits[literal >> 1] = visit;
          queue[size++] = literal >> 1;
        }
        if (!isWhole) this.shortened[shortened++] = index;
      }
    }
    if (size === 1) return undefined;
    const variables = queue.slice(0, size).sort();
    // The variables alone tell which clauses are left whole.
    const key = keyOf(variables, this.shortened.subarray(0, shortened).sort());
    return { variables, key, isOneClause: clauseEnds === 2 };
  }
}

/** Rising lists as a compact string: the gaps, seven bits to a character, and a 0 after each list. */
function keyOf(...lists: Int32Array[]): string {
  const codes: number[] = [];
  for (const list of lists) {
    let previous = -1;
    for (let index = 0; index < list.length; index++) {
      let gap = list[index] - previous;
      for (; gap >= 128; gap >>= 7) codes.push(128 | (gap & 127));
      codes.push(gap);
      previous = list[index];
    }
    codes.push(0);
  }
  if (codes.length <= KEY_CHUNK) return String.fromCharCode.apply(null, codes);
  let key = '';
  for (let at = 0; at < codes.length; at += KEY_CHUNK)
    key += String.fromCharCode(...codes.slice(at, at + KEY_CHUNK));
  return key;
}
