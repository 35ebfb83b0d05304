// A sandboxed renderer cannot load an addon, so it uses the WebAssembly engine.
import { CRS, engineInfo, init } from './node_modules/geoshift/dist/web/index.mjs';

const ready = init();

window.show = async (utility) => {
  await ready;
  const first = CRS.findMathTransform('EPSG:2154', 'EPSG:4326').transform([700000, 6600000]);
  const own = { engine: engineInfo().simd, first, hasNode: typeof require !== 'undefined' };
  document.querySelector('pre').textContent = JSON.stringify({ utility, renderer: own }, null, 2);
  return own;
};
