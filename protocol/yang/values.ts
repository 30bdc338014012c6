import { type Prefixes, trimXmlSpace } from '../xml/element.ts';
import { canonicalString } from './canonical-strings.ts';
import { describeForbiddenCharacter, FORBIDDEN_CHARACTER } from './characters.ts';
import { parseIdentityref } from './identity-values.ts';
import { isWithin, readDecimal, readInteger, writeDecimal } from './numbers.ts';
import { parseInstanceIdentifierValue, parseXPathValue } from './path-values.ts';
import type { Module, Schema } from './schema.ts';
import {
  type BinaryType,
  type BitsType,
  type Bounds,
  type DecimalType,
  derivesFromTypedef,
  type IntegerType,
  type StringType,
  type Type,
  type UnionType,
  type Value,
} from './types.ts';
import { quote, ValueError } from './value-error.ts';

export { identityOf, isDerivedFrom } from './identity-values.ts';
export { ValueError } from './value-error.ts';

export interface ValueContext {
  /** The bindings in scope where the text stands. An identity without a prefix is in the namespace of ''. */
  readonly prefixes: Prefixes;
  readonly schema: Schema;
  /** Set for a `default` statement, which may be hexadecimal or octal and may name an identity that is only imported. */
  readonly defaultIn?: Module;
}

/** Checks a text against a type and makes it canonical. Throws a ValueError. */
export function parseValue(type: Type, text: string, context: ValueContext): Value {
  if (type.kind === 'string') return parseString(type, text, context);
  if (type.kind === 'union') return parseUnion(type, text, context);
  if (type.kind === 'leafref') return parseValue(type.target.type, text, context);
  const token = trimXmlSpace(text);
  switch (type.kind) {
    case 'boolean':
      if (token === 'true' || token === 'false') return { text: token, type };
      throw new ValueError(`${quote(token)} is not a boolean: use true or false`);
    case 'empty':
      if (token === '') return { text: '', type };
      throw new ValueError(`${quote(token)} is a value, but the type is empty`);
    case 'enumeration':
      if (type.enums.has(token)) return { text: token, type };
      throw new ValueError(`${quote(token)} is not in the enumeration (${listNames(type.enums)})`);
    case 'bits':
      return parseBits(type, token);
    case 'binary':
      return parseBinary(type, token);
    case 'decimal64':
      return parseDecimal(type, token);
    case 'identityref':
      return parseIdentityref(type, token, context);
    case 'instance-identifier':
      return parseInstanceIdentifierValue(type, token, context, parseValue);
    default:
      return parseInteger(type, token, context);
  }
}

function parseInteger(type: IntegerType, token: string, context: ValueContext): Value {
  const number = readInteger(token, context.defaultIn !== undefined);
  if (number === undefined) throw new ValueError(`${quote(token)} is not an integer (${type.kind})`);
  checkRange(type.range, number, token);
  return { text: number.toString(), type };
}

function parseDecimal(type: DecimalType, token: string): Value {
  const units = readDecimal(token, type.fractionDigits);
  if (units === undefined)
    throw new ValueError(`${quote(token)} is not a decimal number with at most ${type.fractionDigits} fraction digits`);
  checkRange(type.range, units, token);
  return { text: writeDecimal(units, type.fractionDigits), type };
}

function checkRange(range: Bounds, number: bigint, token: string): void {
  if (!isWithin(range, number)) throw new ValueError(`${quote(token)} is outside the range ${range.text}`, range);
}

function checkLength(bounds: Bounds, length: number, text: string): void {
  if (!isWithin(bounds, length))
    throw new ValueError(`${quote(text)} has length ${length}, outside the length ${bounds.text}`, bounds);
}

const BEYOND_PLAIN_TEXT = /[^\t\n\r -\ud7ff]/;

function countCharacters(text: string): number {
  if (!BEYOND_PLAIN_TEXT.test(text)) return text.length;
  const forbidden = FORBIDDEN_CHARACTER.exec(text)?.[0];
  if (forbidden) throw new ValueError(`a string cannot hold ${describeForbiddenCharacter(forbidden)}`);
  let count = 0;
  for (const _ of text) count++;
  return count;
}

function parseString(type: StringType, text: string, context: ValueContext): Value {
  checkLength(type.length, countCharacters(text), text);
  for (const pattern of type.patterns) {
    if (pattern.matches(text) !== pattern.inverted) continue;
    const verdict = pattern.inverted ? 'matches the forbidden pattern' : 'does not match the pattern';
    throw new ValueError(`${quote(text)} ${verdict} ${quote(pattern.source)}`, pattern);
  }
  if (type.typedefs.length === 0) return { text, type };
  if (derivesFromTypedef(type, 'ietf-yang-types:xpath1.0')) return parseXPathValue(type, text, context);
  return { text: canonicalString(type, text), type };
}

function parseBits(type: BitsType, token: string): Value {
  const set = new Set<string>();
  for (const name of token === '' ? [] : token.split(/[ \t\n\r]+/)) {
    if (!type.bits.has(name)) throw new ValueError(`${quote(name)} is not one of the bits (${listNames(type.bits)})`);
    if (set.has(name)) throw new ValueError(`${quote(token)} names the bit ${name} twice`);
    set.add(name);
  }
  return { text: [...type.bits.keys()].filter((name) => set.has(name)).join(' '), type };
}

function parseBinary(type: BinaryType, token: string): Value {
  // Keys and certificates are commonly sent in lines.
  const encoded = token.replace(/[ \t\n\r]+/g, '');
  if (encoded.length % 4 !== 0 || /[^A-Za-z\d+/]/.test(encoded.replace(/==?$/, '')))
    throw new ValueError(`${quote(token)} is not base64`);
  const octets = Buffer.from(encoded, 'base64');
  checkLength(type.length, octets.length, token);
  return { text: octets.toString('base64'), type };
}

function parseUnion(type: UnionType, text: string, context: ValueContext): Value {
  const reasons: string[] = [];
  for (const member of type.members) {
    try {
      return parseValue(member, text, context);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      reasons.push(error.message.replace(quote(text), 'it'));
    }
  }
  throw new ValueError(`${quote(text)} fits no member of the union: ${reasons.join('; ')}`);
}

const MOST_NAMES_LISTED = 12;

function listNames(items: ReadonlyMap<string, number>): string {
  const names = [...items.keys()];
  return names.slice(0, MOST_NAMES_LISTED).join(', ') + (names.length > MOST_NAMES_LISTED ? ', ...' : '');
}
