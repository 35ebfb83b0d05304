// The engine as WebAssembly: the same core as the addon's, on one thread, with the bits of SSE2.
import type { Engine, Floats, Outcome } from '../../../types/addon';
import { Scratch, SLOTS } from '../../engine/layouts';
import { host } from '../host';
import { BatchRunner, distance, outcomeOf, pointsOf } from './batches';
import { Door, listOf, tooShort } from './door';
import { gridFunctions } from './grids';
import { matrixFunctions } from './matrices';
import { writeSteps } from './plans';
import { rasterFunctions } from './rasters';
import { textFunctions } from './text';
import { wkbFunctions } from './wkb';

function engineOf(door: Door, instance: WebAssembly.Instance): Engine {
  // Those of the plan in each slot.
  const sourceDimensions = new Uint16Array(SLOTS);
  const targetDimensions = new Uint16Array(SLOTS);

  const run: Engine['run'] = (slot, source, sourceOffset, target, targetOffset, count) =>
    batches.run(
      slot,
      pointsOf(source, sourceOffset, count, sourceDimensions[slot]),
      pointsOf(target, targetOffset, count, targetDimensions[slot]),
      count,
    );

  const engine: Engine & { scratch: Float64Array } = {
    simd: 'wasm',
    available: ['wasm'],
    scratch: new Float64Array(0),
    compile(slot, dimension, steps, spared = [], carried = 0) {
      const values = [slot, dimension];
      writeSteps(values, steps);
      values.push(...listOf(spared), carried);
      [sourceDimensions[slot], targetDimensions[slot]] = door.call('compile', values);
    },
    clear: () => void door.call('clear', []),
    run,
    runScratch(): Outcome | undefined {
      const { scratch } = engine;
      if (scratch[Scratch.count] === 1 && door.exports.runOne(scratch[Scratch.slot]) === 1) return undefined;
      return outcomeOf(door.call('runScratch', []));
    },
    start(slot, source, sourceOffset, target, targetOffset, count, done) {
      // The piece is run now, while the slot still holds its plan, and handed over after the event loop's turn.
      const Results = target.BYTES_PER_ELEMENT === 4 ? Float32Array : Float64Array;
      const results: Floats = new Results(count * targetDimensions[slot]);
      const outcome = run(slot, source, sourceOffset, results, 0, count, 1);
      void host.nextTurn().then(() => {
        if (target.length < targetOffset + results.length) return done(tooShort());
        if (count > 0 && !outcome?.unfinished?.length) target.set(results, targetOffset);
        done(undefined, outcome);
      });
    },
    preferHugePages: () => undefined,
    distance,
    ...gridFunctions(door),
    ...matrixFunctions(door),
    ...rasterFunctions(door),
    ...wkbFunctions(door),
    ...textFunctions(door),
  };
  door.onMove = (scratch) => (engine.scratch = scratch);
  door.open(instance);
  const batches = new BatchRunner(door);
  return engine;
}

/** For Node. A page may not compile so large a module without waiting. */
export function createEngineNow(bytes: Uint8Array): Engine {
  const door = new Door();
  return engineOf(door, new WebAssembly.Instance(new WebAssembly.Module(bytes), door.imports));
}

export async function createEngine(module: WebAssembly.Module): Promise<Engine> {
  const door = new Door();
  return engineOf(door, await WebAssembly.instantiate(module, door.imports));
}
