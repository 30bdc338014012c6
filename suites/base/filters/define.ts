import type { Case, CaseContext } from '../../../harness/case.ts';
import { type Catalogue, openCatalogue } from './catalogue.ts';

interface CatalogueCase extends Omit<Case, 'needs' | 'impact' | 'run'>, Partial<Pick<Case, 'needs' | 'impact'>> {
  run(catalogue: Catalogue, context: CaseContext): Promise<void>;
}

/** A case that filters the device's list of modules, and so only reads. */
export function onCatalogue({ run, ...rest }: CatalogueCase): Case {
  return { needs: [], impact: 'read', ...rest, run: async (context) => run(await openCatalogue(context), context) };
}
