import { NCNAME, splitName } from './names.ts';
import { type Token, tokenize } from './tokens.ts';

export interface RewriteOptions {
  /**
   * Also rewrites every literal that looks like a prefixed name, as in `type = 'x:foo'`.
   * Without a schema there is no telling such an identity from a string that happens to hold a colon.
   */
  readonly literals?: boolean;
}

const QUOTED_NAME = new RegExp(`^['"]${NCNAME}:${NCNAME}['"]$`, 'u');

/**
 * Replaces the prefixes of names, and of the identities given to derived-from() and derived-from-or-self().
 * All else stays as written, and so does a prefix for which `rename` gives undefined.
 * Throws XPathError if the text cannot be split into tokens; it is not otherwise checked.
 */
export function rewritePrefixes(
  text: string,
  rename: (prefix: string) => string | undefined,
  options: RewriteOptions = {},
): string {
  const tokens = tokenize(text);
  const identities = identityArguments(tokens);
  let rewritten = '';
  let copied = 0;
  for (const token of tokens) {
    const isQuotedName = (options.literals || identities.has(token)) && QUOTED_NAME.test(token.text);
    if (token.kind !== 'name' && !isQuotedName) continue;
    const quoteLength = isQuotedName ? 1 : 0;
    const { prefix } = splitName(token.text.slice(quoteLength));
    if (prefix === '') continue;
    const start = token.offset + quoteLength;
    rewritten += text.slice(copied, start) + (rename(prefix) ?? prefix);
    copied = start + prefix.length;
  }
  return rewritten + text.slice(copied);
}

function identityArguments(tokens: readonly Token[]): Set<Token> {
  const identities = new Set<Token>();
  const openCalls: (string | undefined)[] = [];
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1]?.text;
    if (token.text === '(') openCalls.push(previous);
    else if (token.text === ')') openCalls.pop();
    else if (previous === ',' && openCalls.at(-1)?.startsWith('derived-from')) identities.add(token);
  }
  return identities;
}
