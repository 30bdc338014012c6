import type { Fault } from '../../fault.ts';

export const filtersFaults: readonly Fault[] = [];
