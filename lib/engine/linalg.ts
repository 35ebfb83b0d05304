// The addon's linear algebra, on bare arrays. types/addon.d.ts gives the arguments.
import { engine } from './addon';

export const linalg: Pick<typeof engine, 'multiply' | 'invert' | 'decompose' | 'leastSquares'> = engine;
