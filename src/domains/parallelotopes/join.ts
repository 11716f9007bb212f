// The join of parallelotopes: of many candidate directions, the most telling independent ones are kept.
import { addForms, Interval, Q, scaleForm, type LinearForm, type Rational } from '../../core/index.js';
import { addScaled, coefficientOf, formOf, keyOf, primitive, unitForm } from '../linear/index.js';
import { Parallelotope, type Shaped } from './parallelotope.js';

/** How the join ranks the directions of the axes. */
export type AxisPreference = 'favoured' | 'neutral' | 'disfavoured';

/** Each direction that moves is paired with this many later ones, so that candidates stay linear in number. */
const PARTNERS = 12;

/** A direction with its range on each operand. */
interface Candidate {
  readonly form: LinearForm;
  readonly first: Interval;
  readonly second: Interval;
}

/** The lowest wins. `isRowOf` tells whether the direction is a row of the first or of the second operand. */
function priority({ first, second }: Candidate, isRowOf: (operand: 0 | 1) => boolean): number {
  if (first.isBounded && second.isBounded) {
    if (first.equals(second)) return first.isPoint ? 1 : 10;
    if ((first.includes(second) && isRowOf(0)) || (second.includes(first) && isRowOf(1))) return 20;
    return first.intersect(second).isEmpty ? 40 : 30;
  }
  const ends = [
    [first.lower, second.lower],
    [first.upper, second.upper],
  ].filter((pair) => pair.every(Q.isFinite));
  if (ends.length === 0) return USELESS;
  return ends.some(([a, b]) => Q.equals(a, b)) ? 50 : 60;
}

const USELESS = 100;

/** The equalities that hold of both (Karr's join): the combinations of the first's that vanish on the second. */
function commonEqualities(first: Parallelotope, second: Parallelotope): LinearForm[] {
  const size = first.bounds.length;
  const pivots: { residue: LinearForm; form: LinearForm }[] = [];
  const found: LinearForm[] = [];
  for (const { form: row, range } of first.constraints()) {
    if (!range.isPoint) continue;
    // What the equality leaves on the second: its free coordinates, and a constant as one coordinate more.
    const { variables, coefficients } = second.shape.coordinates(row);
    let offset = Q.negate(range.lower);
    const free = variables.flatMap((at, i): [number, Rational][] => {
      if (!second.bounds[at].isPoint) return [[at, coefficients[i]]];
      offset = Q.add(offset, Q.multiply(coefficients[i], second.bounds[at].lower));
      return [];
    });
    let [residue, form] = [formOf([...free, [size, offset]]), row];
    for (const pivot of pivots) {
      const lead = coefficientOf(residue, pivot.residue.variables[0]);
      const factor = Q.negate(Q.divide(lead, pivot.residue.coefficients[0]));
      [residue, form] = [addScaled(residue, pivot.residue, factor), addScaled(form, pivot.form, factor)];
    }
    if (residue.variables.length === 0) found.push(form);
    else pivots.push({ residue, form });
  }
  return found;
}

/** Where one form's minimum rises from one operand to the other and another's falls, a mix of the two stays. */
function inversions(candidates: readonly Candidate[]): LinearForm[] {
  const moving = candidates
    .map(({ form, first, second }) =>
      [
        { form, from: first.lower, to: second.lower },
        { form: scaleForm(form, -1), from: Q.negate(first.upper), to: Q.negate(second.upper) },
      ]
        .filter(({ from, to }) => Q.isFinite(from) && Q.isFinite(to) && !Q.equals(from, to))
        .map(({ form: signed, from, to }) => ({ signed, rise: Q.subtract(to, from) })),
    )
    .filter((sides) => sides.length > 0);
  const found: LinearForm[] = [];
  moving.forEach((sides, i) => {
    for (const w of moving.slice(i + 1, i + 1 + PARTNERS).flat()) {
      for (const v of sides) {
        if (Q.sign(v.rise) === Q.sign(w.rise)) continue;
        found.push(addForms(scaleForm(v.signed, Q.abs(w.rise)), scaleForm(w.signed, Q.abs(v.rise))));
      }
    }
  });
  return found;
}

/** A parallelotope around two convex sets. It is not the least one: in general there is none. */
export function join(first: Shaped, second: Shaped, axes: AxisPreference): Parallelotope {
  const measured = new Map<string, Candidate>();
  const measure = (forms: readonly LinearForm[]): Candidate[] =>
    forms.flatMap((raw) => {
      const form = primitive(raw);
      const key = keyOf(form);
      if (key === '' || measured.has(key)) return [];
      const candidate = { form, first: first.range(form), second: second.range(form) };
      measured.set(key, candidate);
      return [candidate];
    });
  const given = measure([
    ...first.shape.rows,
    ...second.shape.rows,
    ...first.shape.rows.map((_, i) => unitForm(i)),
  ]);
  measure(
    commonEqualities(Parallelotope.around(first, first.shape), Parallelotope.around(second, second.shape)),
  );
  measure(inversions(given));

  const rows = [first, second].map(({ shape }) => new Set(shape.rows.map(keyOf)));
  const ranked = [...measured].map(([key, candidate]) => {
    let rank = priority(candidate, (operand) => rows[operand].has(key));
    if (candidate.form.variables.length === 1) {
      // An axis goes before other useless directions, and never pushes out an equality.
      if (rank === USELESS) rank--;
      else if (axes !== 'neutral' && rank > 1) rank = axes === 'favoured' ? 25 : USELESS - 2;
    }
    return { candidate, rank };
  });
  ranked.sort((a, b) => a.rank - b.rank);

  const shape = first.shape.copy();
  const kept = new Set<number>();
  const bounds = shape.rows.map(() => Interval.ALL);
  for (const { candidate } of ranked) {
    if (kept.size === bounds.length) break;
    const row = shape.admit(candidate.form, kept);
    if (row !== undefined) bounds[row] = candidate.first.hull(candidate.second);
  }
  return new Parallelotope(shape, bounds);
}
