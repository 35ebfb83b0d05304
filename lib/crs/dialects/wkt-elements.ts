// Which elements each element of a system's WKT may hold. Any other might change its meaning, and is refused.
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { WktNode } from '../../wkt/parse';

/** These describe an object, or say where and when it is used, and change no coordinate. */
const DESCRIPTIVE = 'AUTHORITY ID REMARK USAGE SCOPE AREA BBOX METADATA VERTICALEXTENT TIMEEXTENT';
const UNITS = 'UNIT LENGTHUNIT ANGLEUNIT SCALEUNIT';
// A frame's epoch, and the model of its motion, matter only to operations, which the registry holds.
const DATUM = 'DATUM GEODETICDATUM TRF ENSEMBLE DYNAMIC PRIMEM PRIMEMERIDIAN';
const AXES = `CS AXIS ${UNITS}`;

const CHILDREN: [parents: string, children: string][] = [
  [
    'GEOGCS GEOCCS GEOGCRS GEOGRAPHICCRS GEODCRS GEODETICCRS BASEGEOGCRS BASEGEODCRS',
    `${DATUM} ${AXES} TOWGS84 LINUNIT EXTENSION BASEGEOGCRS BASEGEODCRS DERIVINGCONVERSION DEFININGTRANSFORMATION`,
  ],
  [
    'PROJCS PROJCRS PROJECTEDCRS BASEPROJCRS',
    `GEOGCS BASEGEOGCRS BASEGEODCRS CONVERSION PROJECTION PARAMETER TOWGS84 EXTENSION ${AXES}`,
  ],
  [
    'VERT_CS VERTCS VERTCRS VERTICALCRS',
    `VERT_DATUM VDATUM VERTICALDATUM VRF ENSEMBLE DATUM DYNAMIC GEOIDMODEL PARAMETER EXTENSION ${AXES}`,
  ],
  [
    'DATUM GEODETICDATUM TRF ENSEMBLE',
    'SPHEROID ELLIPSOID TOWGS84 EXTENSION ANCHOR ANCHOREPOCH MEMBER ENSEMBLEACCURACY',
  ],
  ['VERT_DATUM VDATUM VERTICALDATUM VRF', 'EXTENSION ANCHOR ANCHOREPOCH'],
  ['SPHEROID ELLIPSOID PRIMEM PRIMEMERIDIAN PARAMETER', UNITS],
  ['CONVERSION DERIVINGCONVERSION', 'METHOD PROJECTION PARAMETER'],
  ['METHOD PROJECTION PARAMETERFILE GEOIDMODEL CS LINUNIT UNIT LENGTHUNIT ANGLEUNIT SCALEUNIT', ''],
  // The meridian along which a polar map's axis runs follows from its projection.
  ['AXIS', `ORDER MERIDIAN AXISMINVALUE AXISMAXVALUE RANGEMEANING ${UNITS}`],
  ['DERIVEDPROJCRS', `BASEPROJCRS DERIVINGCONVERSION ${AXES}`],
  ['FITTED_CS', 'PARAM_MT INVERSE_MT PROJCS GEOGCS'],
  ['PARAM_MT', 'PARAMETER'],
  ['LOCAL_CS ENGCRS ENGINEERINGCRS', `LOCAL_DATUM EDATUM ENGINEERINGDATUM ${AXES}`],
  ['BOUNDCRS', 'SOURCECRS TARGETCRS ABRIDGEDTRANSFORMATION'],
  ['ABRIDGEDTRANSFORMATION', 'METHOD PARAMETER PARAMETERFILE VERSION OPERATIONACCURACY INTERPOLATIONCRS'],
];
const ALLOWED = new Map(
  CHILDREN.flatMap(([parents, children]) => {
    const allowed = new Set(`${children} ${DESCRIPTIVE}`.split(' '));
    return parents.split(' ').map((parent) => [parent, allowed] as const);
  }),
);
// GDAL's CENTER_LONG only chooses between two ways to write one longitude.
const EXTENSIONS = ['PROJ4', 'PROJ4_GRIDS', 'CENTER_LONG'];

export function isDescriptive({ keyword }: WktNode): boolean {
  return DESCRIPTIVE.split(' ').includes(keyword);
}

/** Throws at the first element, at any depth, that is out of place. */
export function checkElements(node: WktNode): void {
  const allowed = ALLOWED.get(node.keyword);
  // A bare word, such as an axis's direction, is a value and no element.
  const elements = node.all().filter(({ values }) => values.length > 0);
  for (const child of allowed ? elements : []) {
    if (!allowed?.has(child.keyword))
      throw new FactoryError(`${child.keyword.slice(0, 40)} inside ${node.keyword} is not supported`);
    const [name] = child.values;
    if (child.keyword === 'EXTENSION' && (name instanceof WktNode || !EXTENSIONS.includes(String(name))))
      throw new FactoryError(`the EXTENSION ${show(child.text(0))} is not supported`);
    checkElements(child);
  }
}
