export type XPathErrorReason =
  /** Not XPath 1.0. */
  | 'syntax'
  /** A prefix is not bound, or is missing where one is required. */
  | 'prefix'
  /** An unknown function, or the wrong number of arguments. */
  | 'function'
  /** Neither YANG nor NETCONF binds any variable. */
  | 'variable'
  /** Only a node-set will do, and the value is something else. */
  | 'type'
  /** The second argument of re-match() is no XML Schema regular expression. */
  | 'pattern'
  /** Sound XPath, but not an instance identifier. */
  | 'instance-identifier'
  /** Too long, too deeply nested, or too costly to evaluate. */
  | 'budget';

export class XPathError extends Error {
  override readonly name = 'XPathError';
  readonly reason: XPathErrorReason;

  constructor(reason: XPathErrorReason, message: string) {
    super(message);
    this.reason = reason;
  }
}

/** An error at a UTF-16 offset of an expression. The message counts characters, from 1. */
export function errorAt(reason: XPathErrorReason, problem: string, text: string, offset: number): XPathError {
  return new XPathError(reason, `${problem} at character ${Array.from(text.slice(0, offset)).length + 1}`);
}

/** Quotes a client's text for a message, without echoing more than a line of it. */
export function excerpt(text: string): string {
  return text.length > 60 ? `"${text.slice(0, 60).toWellFormed()}..."` : `"${text}"`;
}
