import { AMENDMENTS, TREE, TYPES } from './broken-schemas.ts';
import { DEFINITIONS, LINKAGE, SYNTAX, VERSIONS } from './broken-texts.ts';
import type { BrokenSamples } from './sample-parts.ts';

export const BROKEN_SAMPLES: BrokenSamples = {
  ...SYNTAX,
  ...VERSIONS,
  ...LINKAGE,
  ...DEFINITIONS,
  ...TYPES,
  ...TREE,
  ...AMENDMENTS,
};
