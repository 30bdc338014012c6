import { accessVariants } from './access.ts';
import { baseVariants } from './base.ts';
import { partialLockVariants } from './partial-lock.ts';
import type { Variant } from './variant.ts';

export const variants: readonly Variant[] = [...baseVariants, ...accessVariants, ...partialLockVariants];
