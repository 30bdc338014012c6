import { isIPv6 } from 'node:net';
import type { StringType } from './types.ts';

const lowerCase = (text: string): string => text.toLowerCase();

/** The canonical forms that RFC 6991 gives in prose. Each function gets a text that has passed the patterns. */
const CANONICAL_FORMS: ReadonlyMap<string, (text: string) => string> = new Map([
  ['ietf-inet-types:ipv6-address', ipv6Address],
  ['ietf-inet-types:ipv6-prefix', ipv6Prefix],
  ['ietf-inet-types:ipv4-prefix', ipv4Prefix],
  ['ietf-inet-types:domain-name', lowerCase],
  ['ietf-yang-types:phys-address', lowerCase],
  ['ietf-yang-types:mac-address', lowerCase],
  ['ietf-yang-types:hex-string', lowerCase],
  ['ietf-yang-types:uuid', lowerCase],
]);

export function canonicalString(type: StringType, text: string): string {
  for (const typedef of type.typedefs) {
    const canonical = CANONICAL_FORMS.get(typedef);
    if (canonical) return canonical(text);
  }
  return text;
}

/** Clears the bits after the first `length`. */
function mask(parts: readonly number[], bitsEach: number, length: number): number[] {
  return parts.map((part, index) => {
    const dropped = Math.min(bitsEach, Math.max(0, (index + 1) * bitsEach - length));
    return (part >> dropped) << dropped;
  });
}

function ipv4Prefix(text: string): string {
  const [address = '', length] = text.split('/');
  return `${mask(address.split('.').map(Number), 8, Number(length)).join('.')}/${length}`;
}

function ipv6Address(text: string): string {
  const [address = '', ...zone] = text.split('%');
  const groups = readGroups(address);
  return groups ? [writeGroups(groups), ...zone].join('%') : text;
}

function ipv6Prefix(text: string): string {
  const [address = '', length] = text.split('/');
  const groups = readGroups(address);
  return groups ? `${writeGroups(mask(groups, 16, Number(length)))}/${Number(length)}` : text;
}

/** Undefined for the few texts that pass the patterns without being an address. */
function readGroups(address: string): number[] | undefined {
  if (!isIPv6(address)) return undefined;
  const [head = [], tail = []] = address.split('::').map((half) => (half ? half.split(':').flatMap(readGroup) : []));
  return [...head, ...Array<number>(8 - head.length - tail.length).fill(0), ...tail];
}

function readGroup(text: string): number[] {
  if (!text.includes('.')) return [Number.parseInt(text, 16)];
  const [a = 0, b = 0, c = 0, d = 0] = text.split('.').map(Number);
  return [a * 256 + b, c * 256 + d];
}

/** RFC 5952 §4: lower case, no leading zeros, and "::" for the first longest run of two or more zero groups. */
function writeGroups(groups: readonly number[]): string {
  let longest = { start: 0, length: 0 };
  let length = 0;
  for (const [index, group] of groups.entries()) {
    length = group === 0 ? length + 1 : 0;
    if (length > longest.length) longest = { start: index + 1 - length, length };
  }
  const hex = groups.map((group) => group.toString(16));
  if (longest.length < 2) return hex.join(':');
  return `${hex.slice(0, longest.start).join(':')}::${hex.slice(longest.start + longest.length).join(':')}`;
}
