// Controls, and the marks that reorder text or break a line: in a device's reply they could forge our output.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\uFFFE\uFFFF]/gu;

/** Shows every character that a terminal or an XML parser would act on as an escape. Keeps line feeds and tabs. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character === '\n' || character === '\t'
      ? character
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function oneLine(text: string, maxLength: number = Number.POSITIVE_INFINITY): string {
  const line = printable(text.replace(/[ \t\r\n]+/g, ' ').trim());
  return line.length > maxLength ? `${line.slice(0, maxLength).toWellFormed()}…` : line;
}

/** Joins words so that a POSIX shell gives the same words back. */
export function shellCommand(words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');
}
