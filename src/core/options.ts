// Checks of the options that users pass.
import { InputError } from './errors.js';
import { suggestion } from './text.js';

/** An option that counts something: a whole number from `least` on, or `Infinity`. */
export function checkedCount(name: string, value: number, least = 0): number {
  if ((Number.isInteger(value) || value === Infinity) && value >= least) return value;
  throw new InputError(`${name} must be a whole number from ${least} on, not ${String(value)}`);
}

/**
 * Refuses what looks like a misspelt option, which would silently change an experiment. Other unknown names pass, so
 * that one object of settings can serve several calls.
 */
export function checkOptionNames(options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw new InputError(`options are an object, not ${options === null ? 'null' : `a ${typeof options}`}`);
  }
  for (const name of Object.keys(options)) {
    const advice = known.includes(name) ? '' : suggestion(name, known, 1);
    if (advice !== '') throw new InputError(`there is no option '${name}'${advice}`);
  }
}
