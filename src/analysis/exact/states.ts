import type { Bdd } from '../../bdd/index.js';
import { InputError, type SetDomain } from '../../core/index.js';
import type { Program, SourcePoint } from '../program.js';

/** Exactly the states that runs reach, as values of a `quadtree:bdd` domain. */
export interface ReachableStates<V = unknown> {
  readonly domain: SetDomain<V>;
  /** The states at the program's end. A FAST model has none. */
  readonly exit: V | undefined;
  /** In source order. */
  readonly loops: { readonly line: number; readonly invariant: V }[];
  /** The states of a FAST model. */
  readonly locations: { readonly name: string; readonly invariant: V }[];
  /**
   * One for each node of the program.
   * @internal
   */
  readonly values: readonly V[];
}

export function checkProgram(program: Program): void {
  if (typeof program?.flow !== 'object') throw new InputError('expected a program, as from parseProgram');
}

/** From the sets at the nodes to those at the places in the source. */
export function statesAtPoints(
  program: Program,
  domain: SetDomain<Bdd>,
  values: readonly Bdd[],
): ReachableStates<Bdd> {
  const { flow } = program;
  const at = ({ nodes }: SourcePoint): Bdd =>
    nodes.reduce((all, node) => domain.join(all, values[node]), domain.bottom);
  return {
    domain,
    exit: flow.exit === undefined ? undefined : values[flow.exit],
    loops: flow.loops.map((loop) => ({ line: loop.line, invariant: at(loop) })),
    locations: flow.locations.map((location) => ({ name: location.name, invariant: at(location) })),
    values,
  };
}
