import { NO_PREFIXES, type Prefixes, trimXmlSpace } from '../xml/element.ts';
import { descendants } from './axes.ts';
import { Budget } from './budget.ts';
import type { XPathNode, XPathValue } from './node.ts';

const NUMBER = /^-?(?:\d+(?:\.\d*)?|\.\d+)$/;

/** XPath's boolean(). */
export function toBoolean(value: XPathValue<unknown>): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** XPath's number(). */
export function toNumber<N extends XPathNode<N>>(value: XPathValue<N>, budget: Budget = new Budget()): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  return parseNumber(toText(value, NO_PREFIXES, budget));
}

/** XPath's string(). */
export function toText<N extends XPathNode<N>>(
  value: XPathValue<N>,
  prefixes: Prefixes = NO_PREFIXES,
  budget: Budget = new Budget(),
): string {
  if (Array.isArray(value)) return value[0] ? stringValueOf(value[0], prefixes, budget) : '';
  const text = typeof value === 'number' ? formatNumber(value) : String(value);
  budget.chargeText(text);
  return text;
}

export function stringValueOf<N extends XPathNode<N>>(node: N, prefixes: Prefixes, budget: Budget): string {
  budget.charge(1);
  const own = node.stringValue(prefixes);
  if (own !== undefined) {
    budget.chargeText(own);
    return own;
  }
  let joined = '';
  for (const descendant of descendants(node, false, budget)) {
    if (descendant.kind === 'text') joined += stringValueOf(descendant, prefixes, budget);
  }
  return joined;
}

/** Narrower than JavaScript's rule: no plus sign, exponent, hexadecimal or Infinity, and '' is NaN (XPath 1.0 §4.4). */
export function parseNumber(text: string): number {
  const trimmed = trimXmlSpace(text);
  return NUMBER.test(trimmed) ? Number(trimmed) : Number.NaN;
}

/** The shortest digits that identify the number, never with an exponent (XPath 1.0 §4.2). */
export function formatNumber(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return text;
  const [mantissa = '', exponent = ''] = text.split('e');
  const digits = mantissa.replace(/\D/g, '');
  const power = Number(exponent);
  const magnitude = power < 0 ? `0.${'0'.repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, '0');
  return value < 0 ? `-${magnitude}` : magnitude;
}
