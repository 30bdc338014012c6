import { accessVariants } from './access.ts';
import { baseVariants } from './base.ts';
import { baseDataVariant } from './base-data.ts';
import { baseDatastoresVariants } from './base-datastores.ts';
import { partialLockVariants } from './partial-lock.ts';
import type { Variant } from './variant.ts';

export const variants: readonly Variant[] = [
  ...baseVariants,
  baseDataVariant,
  ...accessVariants,
  ...baseDatastoresVariants,
  ...partialLockVariants,
];
