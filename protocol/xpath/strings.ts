import { trimXmlSpace } from '../xml/element.ts';
import type { Budget } from './budget.ts';

const SURROGATE = /[\uD800-\uDFFF]/;
const COMPARISONS_PER_STEP = 128;

/** XPath counts code points, and JavaScript UTF-16 units. Most strings need no splitting to tell them apart. */
function charactersOf(text: string, budget: Budget): string | string[] {
  if (!SURROGATE.test(text)) return text;
  budget.charge(text.length >> 1);
  return Array.from(text);
}

export function stringLength(text: string, budget: Budget): number {
  return charactersOf(text, budget).length;
}

/** Charged for its worst case, in which the search nearly succeeds at every offset. */
export function indexOf(text: string, part: string, budget: Budget): number {
  budget.charge(Math.floor((Math.max(0, text.length - part.length) * part.length) / COMPARISONS_PER_STEP));
  return text.indexOf(part);
}

export function substring(text: string, start: number, length: number | undefined, budget: Budget): string {
  const first = Math.round(start);
  const end = length === undefined ? Infinity : first + Math.round(length);
  const from = Math.max(first, 1);
  // Written so that NaN on either side selects nothing.
  if (!(from < end)) return '';
  const part = charactersOf(text, budget).slice(from - 1, end - 1);
  return typeof part === 'string' ? part : part.join('');
}

export function normalizeSpace(text: string, budget: Budget): string {
  budget.charge(text.length >> 1);
  return trimXmlSpace(text).replace(/[ \t\r\n]+/g, ' ');
}

export function translate(text: string, from: string, to: string, budget: Budget): string {
  budget.charge(text.length + from.length + to.length);
  const targets = Array.from(to);
  const replacements = new Map<string, string>();
  for (const [index, character] of Array.from(from).entries()) {
    if (!replacements.has(character)) replacements.set(character, targets[index] ?? '');
  }
  let translated = '';
  for (const character of text) translated += replacements.get(character) ?? character;
  return translated;
}
