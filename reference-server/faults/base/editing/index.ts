import type { Fault } from '../../fault.ts';

export const editingFaults: readonly Fault[] = [];
