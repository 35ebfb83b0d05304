import { OnDemand } from '../../support/on-demand';
import type { Definition } from '../definition';

type Reader = (text: string, allowPaths: boolean) => Definition;

/** Some codes stand for WKT, and WKT may hold codes. This lets the reader of codes lie below the reader of WKT. */
export const wktReader = new OnDemand<{ readWkt: Reader }>();
