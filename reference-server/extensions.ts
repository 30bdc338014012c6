import type { Extension } from './core/extension.ts';
import { monitoring } from './monitoring/index.ts';
import { accessControl } from './nacm/index.ts';
import { nmda } from './nmda/index.ts';
import { baseOperations } from './operations/index.ts';
import { partialLock } from './partial-lock/index.ts';
import { withDefaults } from './with-defaults/index.ts';
import { yangLibrary } from './yang-library/index.ts';

export const extensions: readonly Extension[] = [
  baseOperations,
  accessControl,
  withDefaults,
  nmda,
  yangLibrary,
  monitoring,
  partialLock,
];
