// Literals here are codes: 2v for the variable v, and 2v + 1 for its negation.

const RECENT_LESSONS = 4;
const CONFLICTS_PER_DECAY = 128;

/**
 * A partial assignment under unit propagation, for the model counter, which needs to see inside the search as
 * MiniSat does not allow. It learns a clause from each conflict, but never jumps back.
 */
export class Propagator {
  /** For each literal: 1 if true, -1 if false, 0 if open. */
  readonly values: Int8Array;
  /** For each variable, how much it took part in recent conflicts. */
  readonly activity: Float64Array;
  private readonly levels: Int32Array;
  private readonly seen: Uint8Array;
  private readonly reasons: (number[] | undefined)[];
  /** For each literal, the clauses that watch it, and beside each a literal of it that may already be true. */
  private readonly watchers: number[][][];
  private readonly blockers: number[][];
  private readonly trail: number[] = [];
  private readonly levelStarts: number[] = [];
  private readonly units: number[][] = [];
  private lessons: number[][] = [];
  private lessonLimit = 4000;
  private conflicts = 0;

  /** The clauses are not empty, and repeat no variable. */
  constructor(variables: number, clauses: readonly (readonly number[])[]) {
    this.values = new Int8Array(2 * variables);
    this.activity = new Float64Array(variables);
    this.levels = new Int32Array(variables);
    this.seen = new Uint8Array(variables);
    this.reasons = Array.from({ length: variables }, () => undefined);
    this.watchers = Array.from({ length: 2 * variables }, () => []);
    this.blockers = Array.from({ length: 2 * variables }, () => []);
    for (const clause of clauses) this.attach(clause.slice());
  }

  /** Opens a level, with a decision if one is given, and propagates. False on a conflict. Undo it by `retract`. */
  assume(decision?: number): boolean {
    const start = this.trail.length;
    this.levelStarts.push(start);
    if (decision !== undefined) this.assign(decision, undefined);
    // Without a jump back, the watches miss that a clause just learnt has become a unit.
    for (const clause of this.units) if (!this.revisit(clause)) return false;
    if (decision === undefined) this.units.length = 0;
    for (const clause of this.lessons.slice(-RECENT_LESSONS)) if (!this.revisit(clause)) return false;
    const conflict = this.propagate(start);
    if (conflict && decision !== undefined) this.learn(conflict);
    return conflict === undefined;
  }

  retract(): void {
    const { trail, values } = this;
    const start = this.levelStarts.pop() ?? 0;
    while (trail.length > start) {
      const literal = trail.pop() as number;
      values[literal] = values[literal ^ 1] = 0;
    }
  }

  private attach(clause: number[]): void {
    if (clause.length === 1) {
      this.units.push(clause);
      return;
    }
    this.watch(clause[0], clause, clause[1]);
    this.watch(clause[1], clause, clause[0]);
  }

  private watch(literal: number, clause: number[], blocker: number): void {
    this.watchers[literal].push(clause);
    this.blockers[literal].push(blocker);
  }

  private assign(literal: number, reason: number[] | undefined): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  /** Assigns the literal of a clause that is a unit. False if the clause is false. */
  private revisit(clause: number[]): boolean {
    let open = -1;
    for (const literal of clause) {
      if (this.values[literal] < 0) continue;
      if (this.values[literal] > 0 || open >= 0) return true;
      open = literal;
    }
    if (open >= 0) this.assign(open, clause);
    return open >= 0;
  }

  /** Two watched literals, as in Chaff. Gives a false clause if it meets one. */
  private propagate(start: number): number[] | undefined {
    const { trail, values } = this;
    for (let head = start; head < trail.length; head++) {
      const falsified = trail[head] ^ 1;
      const watchers = this.watchers[falsified];
      const blockers = this.blockers[falsified];
      for (let index = watchers.length - 1; index >= 0; index--) {
        if (values[blockers[index]] > 0) continue;
        const clause = watchers[index];
        const other = clause[0] ^ clause[1] ^ falsified;
        blockers[index] = other;
        if (values[other] > 0) continue;
        let next = 2;
        while (next < clause.length && values[clause[next]] < 0) next++;
        if (next < clause.length) {
          clause[0] = other;
          clause[1] = clause[next];
          clause[next] = falsified;
          this.watch(clause[1], clause, other);
          watchers[index] = watchers[watchers.length - 1];
          blockers[index] = blockers[blockers.length - 1];
          watchers.pop();
          blockers.pop();
        } else if (values[other] < 0) return clause;
        else this.assign(other, clause);
      }
    }
    return undefined;
  }

  /** Resolves back to the first unique implication point. */
  private learn(conflict: number[]): void {
    const { seen, levels, trail } = this;
    const earlier: number[] = [];
    let [pending, position, pivot] = [0, trail.length, -1];
    for (let clause = conflict; ; clause = this.reasons[pivot >> 1] as number[]) {
      for (const literal of clause) {
        const variable = literal >> 1;
        // The first level has no decision, so what it holds is always so.
        if (literal === pivot || seen[variable] || levels[variable] === 1) continue;
        seen[variable] = 1;
        this.activity[variable]++;
        if (levels[variable] === this.levelStarts.length) pending++;
        else earlier.push(literal);
      }
      do pivot = trail[--position];
      while (!seen[pivot >> 1]);
      seen[pivot >> 1] = 0;
      if (--pending === 0) break;
    }
    const needed = earlier.filter(
      (literal) =>
        !this.reasons[literal >> 1]?.every((cause) => seen[cause >> 1] || levels[cause >> 1] === 1),
    );
    for (const literal of earlier) seen[literal >> 1] = 0;
    const lesson = [pivot ^ 1, ...needed.sort((a, b) => levels[b >> 1] - levels[a >> 1])];
    if (this.lessons.length >= this.lessonLimit) this.forgetLessons();
    this.attach(lesson);
    this.lessons.push(lesson);
    if (++this.conflicts % CONFLICTS_PER_DECAY === 0) {
      for (let variable = 0; variable < seen.length; variable++) this.activity[variable] /= 2;
    }
  }

  /** Drops the longer half of the learnt clauses. */
  private forgetLessons(): void {
    this.lessons.reverse().sort((a, b) => a.length - b.length);
    const dropped = new Set(this.lessons.splice(this.lessons.length >> 1));
    this.watchers.forEach((watchers, literal) => {
      this.blockers[literal] = this.blockers[literal].filter((_, index) => !dropped.has(watchers[index]));
      this.watchers[literal] = watchers.filter((clause) => !dropped.has(clause));
    });
    this.lessonLimit += 100;
  }
}
