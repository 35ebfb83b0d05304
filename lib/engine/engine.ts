// The engine, which an entry binds once it has loaded the addon or the WebAssembly module.
import type { Engine } from '../../types/addon';
import { IllegalStateError } from '../support/errors';

const UNBOUND = new Proxy({} as Engine, {
  get() {
    throw new IllegalStateError('geoshift/web is not ready: call `await init()` before anything else');
  },
});

/** types/addon.d.ts describes it. Read its members when they are needed, and never while a module loads. */
export const engine = Object.create(UNBOUND) as Engine;

export function bindEngine(given: Engine): void {
  // V8 takes what a constant object inherits for constant too, which saves a fifth of a single point's time.
  Object.setPrototypeOf(engine, given);
}

export function checkBound(): void {
  void engine.simd;
}
