import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';

/** Something that the user gave us cannot be used. The message names the cause and needs no stack trace. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file is in the way',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return ('code' in error && REASONS[String(error.code)]) || error.message;
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, or what an XML declaration names, and turns every line end into LF. */
export function readTextFile(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw new InputError(`cannot read ${file}: ${describeError(error)}`);
  }
  const encoding = detectEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const line = lossy.slice(0, lossy.indexOf('\uFFFD')).split('\n').length;
    throw new InputError(`${file}:${line}: the text is not ${encoding.toUpperCase()}; save the file as UTF-8`);
  }
}

// Our formats all begin with an ASCII character, so a zero byte there means UTF-16.
function detectEncoding(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  // An editor that saves XML as UTF-8 leaves the declaration as it was, so that counts only for other bytes.
  return (!isUtf8(bytes) && declaredEncoding(bytes)) || 'utf-8';
}

function declaredEncoding(bytes: Buffer): string | undefined {
  const [, label] = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/.exec(bytes.toString('latin1', 0, 200)) ?? [];
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}
