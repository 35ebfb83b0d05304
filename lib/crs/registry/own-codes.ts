// The codes that a program has defined for itself.
import { checkString, outOfRange, show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { type Definition, isSameDefinition } from '../definition';

const RESERVED = /^(EPSG|ESRI|OGC|CRS|IGNF|IAU(_\d+)?|PROJ|URN|HTTPS?):/;
const defined = new Map<string, Definition>();

/** A code keeps its meaning for the life of the process, since transforms that were made from it are cached. */
export function defineCode(code: string, definition: Definition): Definition {
  const key = checkString('code', code).toUpperCase();
  if (!/^[A-Z]\w{0,39}:[\w.-]{1,80}$/.test(key))
    throw outOfRange('code', 'a name, a colon, and letters or digits, such as "SITE:1"', code);
  if (RESERVED.test(key))
    throw new FactoryError(
      `${show(code)} belongs to an authority; give yours a prefix of its own, such as "SITE:"`,
    );
  const known = defined.get(key);
  if (known && !isSameDefinition(known, definition))
    throw new FactoryError(`${show(code)} is already defined, as ${show(known.name)}`);
  if (!known) defined.set(key, { ...definition, code: key });
  return defined.get(key) as Definition;
}

/** The code is in capitals. */
export function ownDefinition(code: string): Definition | undefined {
  return defined.get(code);
}
