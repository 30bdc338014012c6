import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ssh2 from 'ssh2';
import { writeFileAtomically } from '../../protocol/atomic-file.ts';
import { describeError, InputError, readTextFile } from '../../protocol/text-file.ts';
import type { Proof } from '../../protocol/transport/ssh-server.ts';

const DIRECTORY_FORMAT = '1';
const OWNER_ONLY = 0o600;

export interface KeyPair {
  readonly privateKey: string;
  readonly type: string;
  /** In SSH wire format. */
  readonly publicKey: Buffer;
}

/** What a server keeps between starts. Each secret is made on first use and then left alone. */
export class ServerDirectory {
  readonly path: string;

  constructor(path: string) {
    this.path = resolve(path);
    try {
      mkdirSync(this.path, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw new InputError(`cannot use ${path} as the server's folder: ${describeError(error)}`);
    }
    const format = this.keep('format', () => `${DIRECTORY_FORMAT}\n`).trim();
    if (format !== DIRECTORY_FORMAT) {
      throw new InputError(`${this.file('format')} says "${format}", but this ncspec reads format ${DIRECTORY_FORMAT}`);
    }
  }

  file(name: string): string {
    return join(this.path, name);
  }

  write(name: string, content: string): void {
    try {
      writeFileAtomically(this.file(name), content, OWNER_ONLY);
    } catch (error) {
      throw new InputError(`cannot write ${this.file(name)}: ${describeError(error)}`);
    }
  }

  keyPair(name: string): KeyPair {
    // ssh2's ed25519 generator now and then makes a key that nothing can read.
    const privateKey = this.keep(name, () => ssh2.utils.generateKeyPairSync('ecdsa', { bits: 256 }).private);
    const key = ssh2.utils.parseKey(privateKey);
    if (key instanceof Error) throw new InputError(`${this.file(name)} is no usable key: ${key.message}`);
    return { privateKey, type: key.type, publicKey: key.getPublicSSH() };
  }

  /** Returns the test of a user's proof. The key is in USER.key and the password in USER.password. */
  account(user: string): (proof: Proof) => boolean {
    const { publicKey } = this.keyPair(`${user}.key`);
    const password = this.keep(`${user}.password`, () => `${randomBytes(18).toString('base64url')}\n`).trim();
    return (proof) =>
      'password' in proof ? password !== '' && isSame(proof.password, password) : isSame(proof.publicKey, publicKey);
  }

  private keep(name: string, create: () => string): string {
    if (!existsSync(this.file(name))) this.write(name, create());
    return readTextFile(this.file(name));
  }
}

function isSame(a: string | Buffer, b: string | Buffer): boolean {
  const digest = (secret: string | Buffer): Buffer => createHash('sha256').update(secret).digest();
  return timingSafeEqual(digest(a), digest(b));
}
