import { readFileSync } from 'node:fs';
import { packageFile } from '../protocol/package-files.ts';

const manifest: { version: string } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));

export const TOOL: { readonly name: string; readonly version: string } = { name: 'ncspec', version: manifest.version };
