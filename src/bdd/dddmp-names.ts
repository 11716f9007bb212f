/**
 * DDDMP cannot quote a name. A file with a name that is empty or holds white space starts with this
 * comment, and spells such characters as \uXXXX. In other files a backslash is just a backslash.
 */
export const ESCAPES_COMMENT = '# symdom escapes 1';

const EMPTY = '\\e';

export function needsEscapes(name: string): boolean {
  return name === '' || /[\s\p{Cc}\p{Cs}]/u.test(name);
}

export function escapeName(name: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return name === '' ? EMPTY : name.replace(/[\s\p{Cc}\p{Cs}\\]/gu, escape);
}

export function unescapeName(word: string): string {
  if (word === EMPTY) return '';
  return word.replace(/\\u([0-9a-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
