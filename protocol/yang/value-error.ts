import type { Restriction } from './types.ts';

/** A text is no value of a type. The message names the text and the rule that it breaks. */
export class ValueError extends Error {
  override readonly name: string = 'ValueError';
  /** The module's own words for the broken restriction, which a server must send (RFC 7950 §8.3.1). */
  readonly errorMessage: string | undefined;
  readonly appTag: string | undefined;

  constructor(message: string, restriction?: Restriction) {
    super(message);
    this.errorMessage = restriction?.errorMessage;
    this.appTag = restriction?.errorAppTag;
  }
}

const LONGEST_QUOTE = 80;

/** Quotes a text for a message. A value can be megabytes long. */
export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}...` : text}"`;
}
