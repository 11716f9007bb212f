// Random Simple programs, their text, and an interpreter that shares no code with the library.
import fc from 'fast-check';
import { arbitrariesOver, binary, compare, number, variable, weighted } from './arbitraries.js';
import { gridOf, spread } from './grid.js';
import { canBe, distinct, keyOf, show, showAssignments, successors } from './terms.js';
import type { Assignment, Claim, Types, Valuation } from './terms.js';

export type Statement =
  | { kind: 'assign'; assignments: Assignment[] }
  | { kind: 'assume' | 'assert'; claim: Claim }
  | { kind: 'if'; claim: Claim; yes: Statement[]; no: Statement[] }
  | { kind: 'while'; claim: Claim; body: Statement[] };

export interface RandomProgram {
  types: Types;
  body: Statement[];
  text: string;
  /** The line of each statement in the text. */
  lines: Map<Statement, number>;
}

function written(types: Types, statements: Statement[]): RandomProgram {
  const text = [
    Object.entries(types)
      .map(([name, type]) => `var ${name}: ${type};`)
      .join(' '),
  ];
  const lines = new Map<Statement, number>();
  const write = (block: Statement[], indent: string) => {
    for (const statement of block) {
      lines.set(statement, text.length + 1);
      if (statement.kind === 'assign') text.push(`${indent}${showAssignments(statement.assignments)};`);
      else if (statement.kind === 'if') {
        text.push(`${indent}if ${show(statement.claim)} then`);
        write(statement.yes, `${indent}  `);
        if (statement.no.length > 0) text.push(`${indent}else`);
        write(statement.no, `${indent}  `);
        text.push(`${indent}fi`);
      } else if (statement.kind === 'while') {
        text.push(`${indent}while ${show(statement.claim)} do`);
        write(statement.body, `${indent}  `);
        text.push(`${indent}od`);
      } else text.push(`${indent}${statement.kind} ${show(statement.claim)};`);
    }
  };
  write(statements, '');
  return { types, body: statements, text: text.join('\n'), lines };
}

/** Programs with at least one loop and one assertion. */
export function randomPrograms(types: Types): fc.Arbitrary<RandomProgram> {
  const random = arbitrariesOver(types);
  const assign = (target: string, value: Assignment['value']): Statement => ({
    kind: 'assign',
    assignments: [{ target, value }],
  });
  const bump = (name: string, by: number) => assign(name, binary(variable(name), '+', number(by)));
  const condition = weighted<Claim>(
    [3, random.bound],
    [2, random.linearComparison],
    [2, random.claim],
    [2, fc.constant({ kind: 'either' })],
  );
  const assertion = weighted([2, random.bound], [1, random.linearComparison], [1, random.claim]).map(
    (claim): Statement => ({ kind: 'assert', claim }),
  );
  const plain = weighted<Statement>(
    [5, random.assignment.map(({ target, value }) => assign(target, value))],
    [4, fc.tuple(random.name, fc.constantFrom(1, -1, 2, 3)).map((parts) => bump(...parts))],
    [1, random.assignments.map((assignments) => ({ kind: 'assign', assignments }))],
    [1, condition.map((claim) => ({ kind: 'assume', claim }))],
    [3, assertion],
  );

  const loops = (body: fc.Arbitrary<Statement[]>) =>
    weighted<Statement>(
      [1, fc.record({ kind: fc.constant('while' as const), claim: condition, body })],
      [
        1,
        fc.tuple(random.name, fc.integer({ min: 1, max: 9 }), body).map(([name, limit, inside]) => ({
          kind: 'while',
          claim: compare(variable(name), '<', number(limit)),
          body: [...inside, bump(name, 1)],
        })),
      ],
    );
  const block = (depth: number, minLength: number): fc.Arbitrary<Statement[]> => {
    if (depth === 0) return fc.array(plain, { minLength, maxLength: 2 });
    const [yes, no] = [block(depth - 1, 1), block(depth - 1, 0)];
    const branch = fc.record({ kind: fc.constant('if' as const), claim: condition, yes, no });
    return fc.array(weighted<Statement>([5, plain], [2, branch], [1, loops(yes)]), {
      minLength,
      maxLength: 3,
    });
  };

  const opening = weighted<Statement[]>(
    [1, random.box.map((claim) => [{ kind: 'assume', claim }])],
    [
      2,
      fc.tuple(
        ...Object.keys(types).map((name) =>
          fc.integer({ min: -1, max: 2 }).map((value) => assign(name, number(value))),
        ),
      ),
    ],
  );
  return fc
    .tuple(opening, block(1, 0), loops(block(1, 1)), block(1, 0), assertion)
    .map((parts) => written(types, parts.flat()));
}

export interface Observations {
  /** The states seen at each loop head, by line. */
  loops: Map<number, Map<string, Valuation>>;
  /** What each assertion that was reached came out as, by line. One that divides by zero is neither. */
  assertions: Map<number, { passed: boolean; failed: boolean }>;
  exit: readonly Valuation[];
}

/**
 * Runs a program from every point of the grid at once, keeping at most `width` states at each step and going
 * round a loop at most `rounds` times. With both infinite, on machine types of up to four bits, the result is
 * exactly the reachable states, unless a condition has a range in it.
 */
export function interpret({ types, body, lines }: RandomProgram, width = 12, rounds = 12): Observations {
  const seen: Observations = { loops: new Map(), assertions: new Map(), exit: [] };
  const passing = (outcome: boolean, claim: Claim, states: readonly Valuation[]) =>
    states.filter((state) => canBe(outcome, claim, state));
  // Repeated squaring would soon fill the memory.
  const isModest = (state: Valuation) =>
    Object.values(state)
      .flat()
      .every((part) => -(10n ** 30n) < part && part < 10n ** 30n);

  const step = (statement: Statement, states: readonly Valuation[]): readonly Valuation[] => {
    const line = lines.get(statement)!;
    switch (statement.kind) {
      case 'assign':
        return spread(states, width)
          .flatMap((state) => successors(types, statement.assignments, state))
          .filter(isModest);
      case 'assume':
        return passing(true, statement.claim, states);
      case 'assert': {
        const outcomes = seen.assertions.get(line) ?? { passed: false, failed: false };
        outcomes.passed ||= passing(true, statement.claim, states).length > 0;
        outcomes.failed ||= passing(false, statement.claim, states).length > 0;
        seen.assertions.set(line, outcomes);
        return states;
      }
      case 'if':
        return [
          ...run(statement.yes, passing(true, statement.claim, states)),
          ...run(statement.no, passing(false, statement.claim, states)),
        ];
      case 'while': {
        const atHead = seen.loops.get(line) ?? new Map<string, Valuation>();
        seen.loops.set(line, atHead);
        const leaving: Valuation[] = [];
        for (let round = 0; round <= rounds && states.length > 0; round++) {
          const fresh = spread(
            states.filter((state) => !atHead.has(keyOf(state))),
            width,
          );
          for (const state of fresh) atHead.set(keyOf(state), state);
          leaving.push(...passing(false, statement.claim, fresh));
          states = run(statement.body, passing(true, statement.claim, fresh));
        }
        return leaving;
      }
    }
  };
  const run = (block: Statement[], states: readonly Valuation[]) =>
    block.reduce(
      (current, statement) => (current.length === 0 ? current : distinct(step(statement, current))),
      states,
    );
  seen.exit = run(body, gridOf(types));
  return seen;
}
