import { InputError, LimitError } from '../core/index.js';

/** A function that throws once `seconds` have passed. */
export function deadline(seconds: number | undefined): () => void {
  if (seconds === undefined) return () => {};
  if (typeof seconds !== 'number' || !(seconds > 0)) {
    throw new InputError(`the timeout must be a positive number of seconds, not ${String(seconds)}`);
  }
  const end = Date.now() + 1000 * seconds;
  return () => {
    if (Date.now() > end) throw timeLimit(seconds);
  };
}

export function timeLimit(seconds: number): LimitError {
  return new LimitError('time', `the time limit of ${seconds} s was reached; raise the timeout`);
}
