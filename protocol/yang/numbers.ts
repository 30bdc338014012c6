import type { Bounds, IntegerKind, Interval } from './types.ts';

const signed = (bits: bigint): Interval => ({ min: -(1n << (bits - 1n)), max: (1n << (bits - 1n)) - 1n });
const unsigned = (bits: bigint): Interval => ({ min: 0n, max: (1n << bits) - 1n });

export const INTEGER_LIMITS: Readonly<Record<IntegerKind, Interval>> = {
  int8: signed(8n),
  int16: signed(16n),
  int32: signed(32n),
  int64: signed(64n),
  uint8: unsigned(8n),
  uint16: unsigned(16n),
  uint32: unsigned(32n),
  uint64: unsigned(64n),
};

// Reading a huge BigInt is slow, and any number this long is outside every range.
const MOST_DIGITS = 40;

function toBigInt(sign: string, digits: string): bigint {
  const significant = digits.length > MOST_DIGITS ? digits.replace(/^0+/, '').slice(0, MOST_DIGITS) : digits;
  return sign === '-' ? -BigInt(significant) : BigInt(significant);
}

/** RFC 7950 §9.2.1. Only a default in a module may be written in hexadecimal or octal. */
export function readInteger(text: string, anyRadix = false): bigint | undefined {
  const [, sign = '', digits] = (anyRadix ? /^([+-]?)(0x[\da-fA-F]+|\d+)$/ : /^([+-]?)(\d+)$/).exec(text) ?? [];
  if (digits === undefined) return undefined;
  if (!anyRadix || digits.length === 1 || !digits.startsWith('0')) return toBigInt(sign, digits);
  if (!/^0(x.+|[0-7]+)$/.test(digits)) return undefined;
  const magnitude = BigInt(digits[1] === 'x' ? digits : `0o${digits}`);
  return sign === '-' ? -magnitude : magnitude;
}

/** RFC 7950 §9.3.1. The result counts units of the last fraction digit; a finer number gives undefined. */
export function readDecimal(text: string, fractionDigits: number): bigint | undefined {
  const [, sign = '', whole, fraction = ''] = /^([+-]?)(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined || /[1-9]/.test(fraction.slice(fractionDigits))) return undefined;
  return toBigInt(sign, whole + fraction.slice(0, fractionDigits).padEnd(fractionDigits, '0'));
}

/** RFC 7950 §9.3.2. */
export function writeDecimal(units: bigint, fractionDigits: number): string {
  const digits = (units < 0n ? -units : units).toString().padStart(fractionDigits + 1, '0');
  const fraction = digits.slice(-fractionDigits).replace(/0+$/, '') || '0';
  return `${units < 0n ? '-' : ''}${digits.slice(0, -fractionDigits)}.${fraction}`;
}

export function isWithin(bounds: Bounds, number: bigint | number): boolean {
  return bounds.intervals.some(({ min, max }) => min <= number && number <= max);
}
