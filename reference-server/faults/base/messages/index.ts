import type { Fault } from '../../fault.ts';

export const messagesFaults: readonly Fault[] = [];
