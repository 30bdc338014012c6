import type { CaseContext } from '../../harness/case.ts';
import type { Device } from '../../harness/discovery.ts';

/**
 * What one case has learnt of the target, kept so that later cases need not repeat a slow or risky step.
 * Any case can be selected alone, so each must be able to take that step itself.
 */
export class PerRun<Value> {
  // Each run discovers its own Device.
  private readonly values = new WeakMap<Device, Value>();

  get({ device }: CaseContext): Value | undefined {
    return this.values.get(device);
  }

  set({ device }: CaseContext, value: Value): void {
    this.values.set(device, value);
  }
}
