import { isUtf8 } from 'node:buffer';
import type { XmlElement } from '../../protocol/xml/element.ts';
import { parseXml, XmlError } from '../../protocol/xml/parse.ts';
import type { DeviationKind } from './deviations.ts';
import { salvage } from './salvage.ts';

export type Tolerate = (kind: DeviationKind, expected: string, actual: string) => void;

const DECLARED_ENCODING = /^<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)/;

/** Reads a message as tolerantly as it can, and tells of each rule that it had to bend. Undefined if nothing helps. */
export function readMessage(bytes: Buffer, tolerate: Tolerate): { xml: XmlElement; isSalvaged: boolean } | undefined {
  const isValid = isUtf8(bytes);
  // Servers put line feeds between messages, where an XML declaration would not tolerate them.
  const text = bytes.toString(isValid ? 'utf8' : 'latin1').replace(/^[\ufeff \t\r\n]+/, '');
  const [, declared = 'UTF-8'] = DECLARED_ENCODING.exec(text) ?? [];
  if (!isValid) tolerate('encoding', 'UTF-8', 'bytes that are not UTF-8');
  if (declared.toUpperCase() !== 'UTF-8')
    tolerate('encoding', 'UTF-8', `a message that declares the encoding ${declared}`);
  try {
    return { xml: parseXml(text), isSalvaged: false };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    tolerate('ill-formed', 'well-formed XML without a doctype', error.message);
    const xml = salvage(text);
    return xml && { xml, isSalvaged: true };
  }
}
