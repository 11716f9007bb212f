// Runs several domains on one program, and compares what they find at each point.
import { analyze, type AnalysisOptions, type AnalysisResult, type AssertionStatus, type Program } from '../analysis/index.js';
import { InputError, LimitError, Q, SymdomError, type Domain, type Rational, type SetDomain } from '../core/index.js';
import { convert, createDomain, domainFactory, type DomainChoice } from '../domains/index.js';

export type RunStatus = 'ok' | 'timeout' | 'limit' | 'error';

/** One domain on one program. */
export interface Run {
  readonly domain: string;
  readonly status: RunStatus;
  /** Of the analysis alone. */
  readonly seconds: number;
  /** Of the invariants at all points together. */
  readonly nodes: number;
  /** The status of each assertion, in source order; none if the run failed. */
  readonly assertions: readonly AssertionStatus[];
  /** Why it failed. */
  readonly message?: string;
  readonly notes?: readonly string[];
}

/** How the second domain of a pair does against the first. `lost` means that one of the two runs failed. */
export type Relation = 'better' | 'worse' | 'equal' | 'incomparable' | 'undecided' | 'lost';

export interface PairAtPoint {
  readonly relation: Relation;
  /** A state that only the first admits, and one that only the second does. */
  readonly onlyA?: Readonly<Record<string, string>>;
  readonly onlyB?: Readonly<Record<string, string>>;
}

/** A loop head, or a state of a FAST model. Lists run over the domains, with null for a failed run. */
export interface PointComparison {
  readonly line: number;
  readonly location?: string;
  /** Did the domain find more than `true`? */
  readonly nonTrivial: readonly (boolean | null)[];
  /** In the order of `pairsOf`. */
  readonly pairs: readonly PairAtPoint[];
  /** Only where two domains differ. A very long one is cut short. */
  readonly invariants?: readonly (string | null)[];
}

export interface ProgramComparison {
  readonly method?: string;
  readonly runs: readonly Run[];
  readonly points: readonly PointComparison[];
}

/** A domain with the name that results give it. */
export interface Contender {
  readonly name: string;
  readonly domain: DomainChoice;
}

export type ComparisonOptions = Omit<AnalysisOptions, 'domain'>;

/** Runs one part of the work: the analysis in the domain with this index, or after the last the comparison. */
export type Guard = <T>(part: number, work: () => T) => T;

const LONGEST_INVARIANT = 2_000;

/** Every two of `count` domains, in the order given. */
export function pairsOf(count: number): [number, number][] {
  return Array.from({ length: count }, (_, a) =>
    Array.from({ length: count - a - 1 }, (_, step): [number, number] => [a, a + step + 1]),
  ).flat();
}

/** The run that ended in this error. */
export function failedRun(domain: string, error: unknown, seconds = 0): Run {
  const isLimit = error instanceof LimitError || error instanceof RangeError;
  const status = error instanceof LimitError && error.limit === 'time' ? 'timeout' : isLimit ? 'limit' : 'error';
  const message = error instanceof SymdomError ? error.message : String(error);
  return { domain, status, seconds, nodes: 0, assertions: [], message };
}

/** A point at which no domain has a result. */
export function lostPoint(place: { line: number; location?: string }, domains: number): PointComparison {
  return {
    ...place,
    nonTrivial: new Array<null>(domains).fill(null),
    pairs: pairsOf(domains).map(() => ({ relation: 'lost' })),
  };
}

function invariantsOf({ loops, locations }: AnalysisResult): unknown[] {
  return [...loops, ...locations].map((point) => point.invariant);
}

interface Finding {
  readonly domain: Domain;
  readonly value: unknown;
}

function written(point: Record<string, Rational> | undefined): Record<string, string> | undefined {
  return point && Object.fromEntries(Object.entries(point).map(([name, value]) => [name, Q.format(value)]));
}

function relate(a: Finding, b: Finding, sets: SetDomain): PairAtPoint {
  const [x, y] = [a, b].map(({ domain, value }) => convert(value, domain, sets));
  const [onlyA, onlyB] = [written(sets.witness(sets.minus(x, y))), written(sets.witness(sets.minus(y, x)))];
  return { relation: onlyA ? (onlyB ? 'incomparable' : 'better') : onlyB ? 'worse' : 'equal', onlyA, onlyB };
}

function comparePoint(findings: readonly (Finding | undefined)[], sets: SetDomain): Omit<PointComparison, 'line'> {
  const pairs = pairsOf(findings.length).map(([i, j]): PairAtPoint => {
    const [a, b] = [findings[i], findings[j]];
    return a && b ? relate(a, b, sets) : { relation: 'lost' };
  });
  const nonTrivial = findings.map((finding) =>
    finding ? relate({ domain: sets, value: sets.top }, finding, sets).relation === 'better' : null,
  );
  if (pairs.every(({ relation }) => relation === 'equal' || relation === 'lost')) return { nonTrivial, pairs };
  const invariants = findings.map((finding) => {
    const text = finding?.domain.format(finding.value) ?? null;
    return text && text.length > LONGEST_INVARIANT ? `${text.slice(0, LONGEST_INVARIANT)} …` : text;
  });
  return { nonTrivial, pairs, invariants };
}

/** `compareDomains`, with each part of the work under a guard of the caller's. */
export function compareGuarded(
  program: Program,
  contenders: readonly Contender[],
  options: ComparisonOptions,
  guard: Guard,
): ProgramComparison {
  const { flow, method, space } = program;
  const results: (AnalysisResult | undefined)[] = [];
  const runs = contenders.map(({ name, domain }, part): Run => {
    let seconds: number | undefined;
    let start = performance.now();
    const elapsed = (): number => Math.round(1000 * (performance.now() - start)) / 1e6;
    try {
      return guard(part, () => {
        start = performance.now();
        const result = analyze(program, { ...options, domain });
        seconds = elapsed();
        const nodes = invariantsOf(result).reduce<number>((sum, value) => sum + result.domain.size(value).nodes, 0);
        const assertions = result.assertions.map(({ status }) => status);
        results[part] = result;
        const notes = result.notes.length > 0 ? result.notes : undefined;
        return { domain: name, status: 'ok', seconds, nodes: Math.min(nodes, Number.MAX_VALUE), assertions, notes };
      });
    } catch (error) {
      results[part] = undefined;
      return failedRun(name, error, seconds ?? elapsed());
    }
  });

  const places = [
    ...flow.loops.map(({ line }) => ({ line })),
    ...flow.locations.map(({ line, name }) => ({ line, location: name })),
  ];
  const points: PointComparison[] = [];
  try {
    guard(contenders.length, () => {
      const sets = createDomain('ldd', space);
      const invariants = results.map((result) => result && invariantsOf(result));
      for (const [index, place] of places.entries()) {
        const findings = results.map((result, i) => result && { domain: result.domain, value: invariants[i]?.[index] });
        points.push({ ...place, ...comparePoint(findings, sets) });
      }
    });
  } catch (error) {
    if (!(error instanceof LimitError || error instanceof RangeError)) throw error;
    // The analyses ended, so their runs stand; only how the remaining points compare is unknown.
    for (const place of places.slice(points.length)) {
      const pairs = pairsOf(runs.length).map(([a, b]): PairAtPoint => ({
        relation: results[a] && results[b] ? 'undecided' : 'lost',
      }));
      points.push({ ...lostPoint(place, runs.length), pairs });
    }
  }
  return { method, runs, points };
}

/** Analyses a program in each domain, and compares the invariants as sets. A run that fails is recorded, not thrown. */
export function compareDomains(
  program: Program,
  domains: readonly string[] | Readonly<Record<string, DomainChoice>>,
  options: ComparisonOptions = {},
): ProgramComparison {
  if (typeof program?.flow !== 'object' || typeof domains !== 'object' || domains === null) {
    throw new InputError("compareDomains takes a program and domains, as in ['intervals', 'ldd']");
  }
  const named: [string, DomainChoice][] = Array.isArray(domains) ? domains.map((name) => [name, name]) : Object.entries(domains);
  const contenders = named.map(([name, domain]) => ({
    name,
    domain: typeof domain === 'string' ? checkedName(domain) : domain,
  }));
  return compareGuarded(program, contenders, options, (_, work) => work());
}

/** A misspelt name is the caller's mistake, and no result. */
function checkedName(name: string): string {
  domainFactory(name);
  return name;
}
