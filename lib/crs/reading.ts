// Tells the forms of a reference system apart, and hands each to its reader.
import { checkEpoch } from '../measure/epoch';
import { reading } from '../parameter/proj-options';
import { isRecord, show, wrongType } from '../support/arguments';
import { FactoryError, messageOf, ParseError } from '../support/errors';
import { isUint8Array } from '../support/kinds';
import { OnDemand } from '../support/on-demand';
import { decodeText } from '../text/decoding';
import type { Definition } from './definition';
import { readCode } from './dialects/codes';
import { codeText } from './registry/records';

export const dialects = new OnDemand<typeof import('./dialects/index')>();
/** Apart from the rest, since many programs use no other dialect. */
export const projStrings = new OnDemand<typeof import('./dialects/proj-string')>();

function readUndated(text: string, allowPaths: boolean): Definition {
  const start = text.trimStart().slice(0, 200);
  // A name such as NAD83(2011) starts as WKT does, but has no quotes.
  if (/^\w+\s*[[(]/.test(start) && text.includes('"')) return dialects.get().readWkt(text, allowPaths);
  if (/^\+|^\w+\s*=/.test(start)) return projStrings.get().readProjString(text, allowPaths);
  if (start.startsWith('{')) return dialects.get().readProjJson(text, allowPaths);
  const definition = readCode(text.trim());
  if (definition) return definition;
  if (/^Projection\s/i.test(start))
    throw new FactoryError(
      'the old ArcInfo form of .prj is not supported; give WKT, a PROJ string or an EPSG code',
    );
  const key = text.length < 200 ? dialects.get().codeNamed(text.trim()) : undefined;
  const named = key === undefined ? undefined : readCode(codeText(key));
  if (named) return named;
  if (/^\w+\s*\[/.test(start)) return dialects.get().readWkt(text, allowPaths);
  throw new ParseError(
    `${show(start.slice(0, 60))} is not an EPSG code, WKT, PROJJSON, a PROJ string or a name in the registry`,
    0,
  );
}

/** A code or a name may end in an epoch, as `EPSG:9989@2024.5` does. */
export function readText(text: string, allowPaths: boolean): Definition {
  const dated = text.length < 200 ? /^([^@"=]+)@\s*(\d+(?:\.\d*)?)\s*$/.exec(text) : null;
  return dated
    ? { ...readUndated(dated[1], allowPaths), epoch: reading(() => checkEpoch(Number(dated[2]))) }
    : readUndated(text, allowPaths);
}

/** Readers of netCDF give attributes as typed arrays, which JSON would write as objects. */
function plainValue(_: string, value: unknown): unknown {
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

export function textOf(source: unknown): string {
  if (typeof source === 'string') return source;
  if (typeof source === 'number') return String(source);
  if (isUint8Array(source)) return decodeText(source);
  if (
    !isRecord(source) ||
    !['type', 'grid_mapping_name', 'crs_wkt'].some((key) => typeof source[key] === 'string')
  )
    throw wrongType('a reference system', 'a code, WKT, PROJJSON, a PROJ string or a CRS', source);
  try {
    return JSON.stringify(source, plainValue);
  } catch (cause) {
    throw new FactoryError(`the object is not PROJJSON: ${messageOf(cause).split('\n')[0]}`, { cause });
  }
}
