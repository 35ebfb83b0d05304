// Which operations a vertical system's GEOIDMODEL allows.
import { GRID_NAMES } from '../../grid/grid-names';
import { simplifyName } from '../../support/spelling';
import type { Vertical } from '../definition';
import { ALIASES, GEOID_MODELS, type OperationRecord } from '../registry/records';

type GeoidModel = NonNullable<Vertical['geoidModels']>[number];

/** By its code or the registry's list, or else by its name within that of the operation or its grid. */
function isOf({ name, code }: GeoidModel, record: OperationRecord): boolean {
  const listed = [code, ...(GEOID_MODELS.find(name.toLowerCase()) ?? [])].filter(
    (each) => each !== undefined,
  );
  if (listed.flatMap((each) => ALIASES.find(each)?.steps ?? each).includes(record.code)) return true;
  if (GEOID_MODELS.find(name.toLowerCase())) return false;
  const names = [record.name, record.grid, GRID_NAMES.find(record.grid.toLowerCase())?.proj ?? ''];
  return simplifyName(name) !== '' && names.some((each) => simplifyName(each).includes(simplifyName(name)));
}

/** False for a geoid of the system's datum that is none of those that it names. */
export function allowsOperation(vertical: Vertical | undefined, record: OperationRecord): boolean {
  const isItsGeoid = record.source === 'ellipsoid' && record.target === `V${String(vertical?.datumCode)}`;
  return !isItsGeoid || (vertical?.geoidModels?.some((model) => isOf(model, record)) ?? true);
}
