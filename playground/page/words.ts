// Small pieces of English.

export function nounFor(count: number | bigint | string, noun: string): string {
  return String(count) === '1' ? noun : `${noun}s`;
}

export function counted(count: number | bigint | string, noun: string): string {
  return `${count} ${nounFor(count, noun)}`;
}

/** A note or a reason of the library's, as a sentence. */
export function sentence(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;
}
