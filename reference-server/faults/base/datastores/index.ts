import type { Fault } from '../../fault.ts';

export const datastoresFaults: readonly Fault[] = [];
