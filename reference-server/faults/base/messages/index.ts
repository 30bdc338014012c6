import type { Fault } from '../../fault.ts';
import { envelopeFaults } from './envelope.ts';
import { framingFaults } from './framing.ts';
import { helloFaults } from './hello.ts';

export const messagesFaults: readonly Fault[] = [...helloFaults, ...framingFaults, ...envelopeFaults];
