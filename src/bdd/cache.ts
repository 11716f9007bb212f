import { LimitError } from '../core/index.js';
import { allocateTouched, type Edge } from './node-table.js';

/** What `lookup` answers when it has no entry. */
export const MISS = -1;

const FIRST_ENTRIES = 64;
/** Up to here the cache grows as soon as it is used: it still fits the processor's own cache. */
const CHEAP_ENTRIES = 2 ** 14;
const MOST_ENTRIES = 2 ** 23;
/** One key in 64 has none of these bits in its hash, and is sampled. */
const SAMPLE_BITS = 63 << 3;
const ONE_GENERATION = 1 << 3;
/** The cache doubles when more than this share of the work has been done before, and lost. */
const MOST_REPEATED = 0.45;

function hash(key: number, b: number, c: number): number {
  return (Math.imul(key, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
}

export function outOfSteps(): LimitError {
  return new LimitError('steps', 'the diagrams need more steps than were allowed for this computation');
}

/**
 * A lossy table of the results of operations. A large one is slow, since every lookup goes to main
 * memory, and one that is too small makes operations exponential. So it grows only when that would help:
 * it remembers a sample of the keys for 16 times as long as an entry lasts, and sees which come back.
 */
export class ComputedCache {
  hits = 0;
  misses = 0;
  /** A miss past this many is a `LimitError`. */
  mostMisses = Infinity;
  // An entry is four words: the code and the first operand, two more operands, and the result.
  private words = new Int32Array(4 * FIRST_ENTRIES);
  private shift = Math.clz32(FIRST_ENTRIES) + 1;
  // A sample is a key's hash, with the generation in place of its `SAMPLE_BITS`. Clearing starts a new one.
  private remembered = new Int32Array(FIRST_ENTRIES >> 2);
  private sampled = 0;
  private repeated = 0;
  private generation = 0;
  private sampledInGeneration = 0;
  private redoneInGeneration = 0;

  get entries(): number {
    return this.words.length >> 2;
  }

  /** The share of the work since the last clearing that had been done before it. */
  get shareRedone(): number {
    return this.redoneInGeneration / Math.max(1, this.sampledInGeneration);
  }

  lookup(code: number, a: Edge, b: number, c: number): number {
    const { words } = this;
    const key = (code << 28) | a;
    const at = (hash(key, b, c) >>> this.shift) << 2;
    if (words[at] === key && words[at + 1] === b && words[at + 2] === c) {
      this.hits++;
      return words[at + 3];
    }
    if (++this.misses > this.mostMisses) throw outOfSteps();
    return MISS;
  }

  insert(code: number, a: Edge, b: number, c: number, result: number): number {
    const { words } = this;
    const key = (code << 28) | a;
    const mixed = hash(key, b, c);
    const at = (mixed >>> this.shift) << 2;
    words[at] = key;
    words[at + 1] = b;
    words[at + 2] = c;
    words[at + 3] = result;
    if ((mixed & SAMPLE_BITS) === 0) this.sample(mixed);
    return result;
  }

  clear(): void {
    this.words.fill(0);
    this.generation = (this.generation + ONE_GENERATION) & SAMPLE_BITS;
    this.sampledInGeneration = this.redoneInGeneration = 0;
  }

  /** Reviews the size whenever there have been about as many insertions as there are entries. */
  private sample(mixed: number): void {
    const { entries, remembered } = this;
    const slot = mixed >>> (this.shift + 2);
    const sample = mixed | this.generation;
    const difference = remembered[slot] ^ sample;
    remembered[slot] = sample;
    this.repeated += Number(difference === 0);
    this.redoneInGeneration += Number(difference !== 0 && (difference & ~SAMPLE_BITS) === 0);
    this.sampledInGeneration++;
    if (64 * ++this.sampled < entries) return;
    const isTooSmall = this.repeated > MOST_REPEATED * this.sampled;
    this.sampled = this.repeated = 0;
    if (entries < CHEAP_ENTRIES) this.resize(4 * entries);
    else if (isTooSmall && entries < MOST_ENTRIES) this.resize(2 * entries);
  }

  private resize(entries: number): void {
    const { words: oldWords, remembered: oldRemembered } = this;
    const words = allocateTouched(4 * entries);
    const remembered = allocateTouched(entries >> 2);
    const shift = Math.clz32(entries) + 1;
    for (let from = 0; from < oldWords.length; from += 4) {
      if (oldWords[from] === 0) continue;
      const to = (hash(oldWords[from], oldWords[from + 1], oldWords[from + 2]) >>> shift) << 2;
      for (let word = 0; word < 4; word++) words[to + word] = oldWords[from + word];
    }
    for (let slot = 0; slot < oldRemembered.length; slot++) {
      remembered[oldRemembered[slot] >>> (shift + 2)] = oldRemembered[slot];
    }
    this.words = words;
    this.remembered = remembered;
    this.shift = shift;
  }
}
