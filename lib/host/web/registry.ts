// The registry in memory: the package's three files, one file from `geoshift registry`, or only the built-in lines.
import { FactoryError, messageOf } from '../../support/errors';
import { latin1Of, toLatin1, toUtf8 } from '../../text/bytes';
import { bytesFrom } from './fetching';

/** The lines for WGS 84, Web Mercator and UTM, which scripts/build/web.mjs takes from data/. */
declare const BUILT_IN_REGISTRY: string;

export interface Registry {
  bytesOf(file: string): Uint8Array;
  /** Undefined if it is whole. */
  advice: string | undefined;
}

const HEADING = '# Derived from the EPSG';
const CUT_MARK = '\nversion\tcut\t';

/** The built-in lines, and any others. Both have one character for each byte, so that they sort as bytes. */
function withBuiltIn(text: string, advice: string): Registry {
  const lines = `${latin1Of(toUtf8(BUILT_IN_REGISTRY))}\n${text}`.split('\n').filter(Boolean);
  const byKey = new Map(lines.map((line) => [line.split('\t', 2).join(), line]));
  const bytes = toLatin1(`${[...byKey.values()].sort().join('\n')}\n`);
  return { bytesOf: () => bytes, advice };
}

async function tableFile(source: unknown): Promise<Uint8Array> {
  const bytes = await bytesFrom('registry', source);
  // Some servers answer any unknown address with a page.
  if (latin1Of(bytes, 0, HEADING.length) !== HEADING || bytes.at(-1) !== 10 || bytes.includes(13))
    throw new RangeError(
      'the registry is not a file from `geoshift registry`, or it has been changed or cut short',
    );
  return bytes;
}

function notFetched(name: string): never {
  throw new FactoryError(
    `a page does not fetch the codes in ${name}; name yours to \`geoshift registry\`, and give its file to init`,
  );
}

/** @param own - The addresses of the package's files, by their names. */
export async function loadRegistry(given: unknown, own: () => Record<string, URL>): Promise<Registry> {
  const onlyBuiltIn = 'only WGS 84, Web Mercator and UTM are built in';
  if (given === false || given === null)
    return withBuiltIn('', `${onlyBuiltIn}, and init was told to load no more`);
  if (given !== undefined) {
    const bytes = await tableFile(given);
    const text = latin1Of(bytes);
    if (!text.includes(CUT_MARK)) return { bytesOf: () => bytes, advice: undefined };
    return withBuiltIn(
      text,
      'this registry was cut for other systems, so name this one to `geoshift registry` too',
    );
  }
  try {
    const loading = Object.entries(own()).map(async ([name, url]) => [name, await tableFile(url)] as const);
    const files = Object.fromEntries(await Promise.all(loading));
    return {
      bytesOf: (name) => (Object.hasOwn(files, name) ? files[name] : notFetched(name)),
      advice: undefined,
    };
  } catch (error) {
    // A bundle with nothing beside it may need no more than is built in. If it does, its error gives this cause.
    return withBuiltIn('', `${onlyBuiltIn}, and the rest did not load (${messageOf(error)})`);
  }
}
