// Tests and assignments on a network of trees (§4.7). Circuits give the trees over the variables that they read.
import type { Bdd } from '../../bdd/index.js';
import { unionOfVariables, type Formula } from '../../core/index.js';
import {
  CURRENT,
  NEXT,
  satisfying,
  targetsOf,
  transition,
  variablesIn,
  variablesRead,
  type Assignment,
  type Grid,
} from '../grid/index.js';
import { pairsOf, type Network } from './network.js';
import { Plane, type Side } from './plane.js';
import type { Forest } from './tree.js';

/** Simultaneous assignments are taken as one relation while it has at most so many variables, old and new. */
const LARGEST_JOINT_RELATION = 4;

/** A variable of the grid, and its number in a network. */
interface Place extends Side {
  readonly position: number;
}

const current = (variable: number): Place => ({ variable, copy: CURRENT, position: variable });

/** The pairs among some places. One place alone gets any other variable for a partner. */
function pairsAmong(places: readonly Place[]): [Place, Place][] {
  if (places.length === 0) return [[current(0), current(1)]];
  if (places.length === 1) return [[places[0], current(places[0].position === 0 ? 1 : 0)]];
  return pairsOf(places.length).map(([x, y]) => [places[x], places[y]]);
}

export class TreeTransfer {
  constructor(
    private readonly grid: Grid,
    private readonly forest: Forest,
    private readonly granularity: number,
  ) {}

  /** What the trees among some variables say of them, as one BDD. */
  localSet(network: Network, variables: readonly number[]): Bdd {
    const { grid } = this;
    const all = pairsAmong(variables.map(current)).reduce(
      (set, [x, y]) =>
        grid.manager.and(set, new Plane(grid, [x, y]).toBdd(network.get(x.position, y.position))),
      grid.manager.true,
    );
    return variables.length < 2 ? grid.onto(variables, all) : all;
  }

  /** Meets each pair of the formula's variables with the projection of the cells that can satisfy it. */
  assume(network: Network, formula: Formula): void {
    const { grid } = this;
    const variables = variablesIn(grid.space, formula);
    grid.manager.scope(() => {
      const set = satisfying(grid, this.localSet(network, variables), formula, this.granularity);
      this.tightenBy(network, set, pairsAmong(variables.map(current)), variables.map(current));
    });
  }

  /** Relates the old values to the new. The new value of the i-th assignment is variable `size + i`. */
  relate(network: Network, size: number, assignments: readonly Assignment[]): void {
    const { grid } = this;
    const isJoint = variablesRead(assignments).length + assignments.length <= LARGEST_JOINT_RELATION;
    for (const group of isJoint ? [assignments] : assignments.map((assignment) => [assignment])) {
      const read = variablesRead(group);
      const fresh = group.map((assignment) => ({
        variable: assignment.target,
        copy: NEXT,
        position: size + assignments.indexOf(assignment),
      }));
      const places = [...read.map(current), ...fresh];
      // An old value links the new one to the other variables. With no others, its trees would go unused.
      const targets = targetsOf(group);
      const isClosed = isJoint && unionOfVariables([read, targets]).length === grid.variables.length;
      const kept = places.filter(({ position }) => !isClosed || !targets.includes(position));
      grid.manager.scope(() => {
        const before = this.localSet(network, read);
        const relation = grid.manager.and(before, transition(grid, before, group, this.granularity));
        this.tightenBy(network, relation, pairsAmong(kept), places);
      });
    }
  }

  /** `set` is over `places`. */
  private tightenBy(
    network: Network,
    set: Bdd,
    pairs: readonly [Place, Place][],
    places: readonly Place[],
  ): void {
    const { grid } = this;
    for (const [x, y] of pairs) {
      const hidden = places.filter(({ position }) => position !== x.position && position !== y.position);
      const levels = hidden.flatMap(({ variable, copy }) => grid.axis(variable, copy));
      network.tighten(
        x.position,
        y.position,
        new Plane(grid, [x, y]).fromBdd(this.forest, grid.exists(levels, set)),
      );
    }
  }
}
