import type { Topic } from '../topic.ts';
import { containerCases } from './containers.ts';
import { defaultOperationCases } from './default-operation.ts';
import { errorOptionCases } from './error-option.ts';
import { errorCases } from './errors.ts';
import { operationCases } from './operations.ts';
import { rfc6241 } from './requirements.ts';
import { validationCases } from './validation.ts';
import { valueCases } from './values.ts';

export const editing: Topic = {
  requirements: Object.values(rfc6241),
  cases: [
    ...operationCases,
    ...containerCases,
    ...defaultOperationCases,
    ...errorOptionCases,
    ...validationCases,
    ...errorCases,
    ...valueCases,
  ],
};
