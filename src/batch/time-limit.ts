import { createContext, Script, type Context } from 'node:vm';
import { timeLimit } from '../analysis/index.js';

const LONGEST_MILLISECONDS = 2 ** 31 - 1;

/** Runs synchronous work, and ends it with a `LimitError` after `seconds`, wherever it is. */
export type TimeLimit = <T>(seconds: number | undefined, work: () => T) => T;

/**
 * Makes a `TimeLimit`, which is cheap to call again. Work that is cut off runs no `finally`, so what it was
 * changing must be thrown away.
 */
export function timeLimiter(): TimeLimit {
  const script = new Script('work()');
  let context: Context | undefined;
  return (seconds, work) => {
    if (seconds === undefined || 1000 * seconds > LONGEST_MILLISECONDS) return work();
    context ??= createContext();
    context.work = work;
    try {
      return script.runInContext(context, { timeout: Math.ceil(1000 * seconds), displayErrors: false });
    } catch (error) {
      throw (error as NodeJS.ErrnoException)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
        ? timeLimit(seconds)
        : error;
    } finally {
      context.work = undefined;
    }
  };
}
