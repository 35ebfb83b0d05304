// What the addon offers besides plans. types/addon.d.ts gives the arguments.
import type { TextEngine } from '../../types/addon-text';
import { engine } from '../host/node/addon';

export const linalg: Pick<typeof engine, 'multiply' | 'invert' | 'decompose' | 'leastSquares'> = engine;
export const gridReaders: Pick<typeof engine, 'loadNadcon' | 'loadNtv2' | 'loadNodes' | 'maskZeros'> = engine;
export const wkbReader: Pick<typeof engine, 'surveyWkb' | 'rewriteWkb' | 'distance'> = engine;
export const textEngine: TextEngine = engine;
