import { space, type Random, type Space } from '../../src/core/index.js';

const TYPES = ['rational', 'int', 'u3', 'i64'];

export const mixedSpace = (size: number): Space =>
  space(Array.from({ length: size }, (_, i): [string, string] => [`v${i}`, TYPES[i % TYPES.length]]));

/** A formula for some boxes, or for all but them, with open, closed, missing and fractional bounds. */
export function randomUnion(random: Random, { names }: Space, boxes: number): string {
  const bound = (name: string): string =>
    `${name} ${random.pick(['<', '<=', '>', '>=', '=', '!='])} ${random.integer(-2, 12)}/2`;
  const box = (): string =>
    ['true', ...[...names, ...names].filter(() => random.chance(0.5)).map(bound)].join(' and ');
  return `${random.pick(['', 'not '])}(${Array.from({ length: boxes }, box).join(' or ')})`;
}
