import { expect } from 'vitest';
import { InputError, LimitError } from '../../src/core/index.js';

function thrownBy(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return error;
  }
  return undefined;
}

/** Reads a text in which `‸` marks where the error must point, and expects an `InputError` with this reason. */
export function expectErrorAtMark(read: (text: string) => unknown, marked: string, reason: string) {
  const error = thrownBy(() => read(marked.replace('‸', '')));
  expect(error).toBeInstanceOf(InputError);
  const before = marked.slice(0, marked.indexOf('‸')).split('\n');
  expect(error).toMatchObject({
    reason: expect.stringContaining(reason),
    line: before.length,
    column: before.at(-1)!.length + 1,
  });
}

export function expectLimit(limit: string, work: () => unknown) {
  const error = thrownBy(work);
  expect(error).toBeInstanceOf(LimitError);
  expect(error).toMatchObject({ limit });
}
