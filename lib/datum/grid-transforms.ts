// What every shift by a grid shares, and the two that have classes of their own.
import { isUint8Array } from '../support/kinds';
import { isSameKernel } from '../engine/analysis/simplify';
import { type KernelStep, kernelStep, ON_THE_GLOBE } from '../engine/step';
import { type Grid, type GridSource, loadGrid, loadNadcon } from '../grid/grids';
import { fileNameOf } from '../grid/grid-search';
import { filesFor, host } from '../host/host';
import { ParameterDescriptor } from '../parameter/descriptor';
import { ParameterDescriptorGroup, type ParameterRecord, type ParameterValueGroup } from '../parameter/group';
import { show, wrongType } from '../support/arguments';
import { FactoryError, IllegalStateError } from '../support/errors';
import { IDENTITY } from '../support/identity';
import { hashText } from '../support/values';
import { KernelTransform } from '../transform/kernel-transform';
import { providerClass, type ProviderClass } from '../transform/provider';
import type { Formatter } from '../wkt/formattable';

export function fileParameter(defaultValue: string | undefined, ...names: string[]): ParameterDescriptor {
  return new ParameterDescriptor(names, { type: 'string', defaultValue });
}

const NADCON = new ParameterDescriptorGroup(
  ['OGC:NADCON', 'EPSG:NADCON', 'EPSG:9613', 'ESRI:NADCON'],
  [
    fileParameter(
      'conus.las',
      'GeoTools:Latitude_difference_file',
      'EPSG:Latitude difference file',
      'EPSG:8657',
    ),
    fileParameter(
      'conus.los',
      'GeoTools:Longitude_difference_file',
      'EPSG:Longitude difference file',
      'EPSG:8658',
    ),
  ],
);
const NTV2 = new ParameterDescriptorGroup(
  ['EPSG:NTv2', 'EPSG:9615', 'ESRI:NTv2'],
  [fileParameter(undefined, 'EPSG:Latitude and longitude difference file', 'EPSG:8656')],
);

function nameOf(source: GridSource): string | undefined {
  return isUint8Array(source) ? undefined : String(source);
}

export function extentText(extents: readonly (readonly number[])[]): string {
  const [west, south, east, north] = extents[0].map((edge) => Number(edge.toFixed(4)));
  return `longitudes ${west} to ${east} and latitudes ${south} to ${north}${extents.length > 1 ? `, and ${extents.length - 1} more areas` : ''}`;
}

function explainer(
  name: string,
  extents: readonly (readonly number[])[],
): (point: number[], inverse: boolean) => string {
  const holds = (longitude: number, latitude: number): boolean =>
    extents.some(
      ([west, south, east, north]) =>
        latitude >= south && latitude <= north && (((longitude - west) % 360) + 360) % 360 <= east - west,
    );
  return ([longitude, latitude], inverse) => {
    if (holds(longitude, latitude))
      return `${name} has no data there${inverse ? ', or no point in it shifts to there' : ''}`;
    return `it is outside ${name}, which covers ${extentText(extents)}${holds(latitude, longitude) ? '. Are the axes swapped?' : ''}`;
  };
}

export function horizontalStep(isBiquadratic: boolean): KernelStep {
  return kernelStep(
    isBiquadratic ? 'biquadratic grid' : 'grid',
    [2, 2],
    {},
    { ...ON_THE_GLOBE, isPiecewise: isBiquadratic },
  );
}

/** A shift by interpolation in a grid. */
export abstract class GridTransform extends KernelTransform {
  readonly #grid: Grid;
  readonly #method: ParameterDescriptorGroup;
  readonly #names: (string | undefined)[];
  readonly #values: ParameterRecord;

  /** @internal */
  protected constructor(
    grid: Grid,
    method: ParameterDescriptorGroup,
    sources: GridSource[],
    step: KernelStep = horizontalStep(grid.isBiquadratic ?? false),
    values: ParameterRecord = {},
  ) {
    const names = sources.map(nameOf);
    const label = names[0] ? `the grid ${fileNameOf(names[0])}` : 'the grid';
    const explain =
      step.takes === 'degrees' ? explainer(label, grid.native.extents) : () => `it is outside ${label}`;
    super({ ...step, grid: grid.native, explain });
    this.#grid = grid;
    this.#method = method;
    this.#names = names;
    this.#values = values;
  }

  override getParameterValues(): ParameterValueGroup {
    const files = this.#names.map((name, i): [string, string] => [
      this.#method.descriptors()[i].getName(),
      name ?? '',
    ]);
    return this.#method.createValue({ ...Object.fromEntries(files), ...this.#values });
  }

  /** @internal */
  describeExtent(): string {
    return extentText(this.#grid.native.extents);
  }

  /** Whether the other has the same grid, whatever the files are called. */
  override equals(other: unknown): boolean {
    return (
      this.isSameClass(other) &&
      isSameKernel({ ...other.step, grid: undefined }, { ...this.step, grid: undefined }) &&
      other.#grid.digest === this.#grid.digest
    );
  }

  override hashCode(): number {
    return hashText(this.#grid.digest);
  }

  /** @internal */
  override [IDENTITY](): unknown {
    return [this.#grid.digest, this.step.kernel, this.step.constants];
  }

  protected override formatWKT(formatter: Formatter): string {
    if (this.#names.includes(undefined))
      throw new IllegalStateError('a grid that was given as bytes has no file name to write in WKT');
    return super.formatWKT(formatter);
  }
}

/** The files cannot say which shift they hold, so their names must. */
function checkPair(sources: GridSource[]): void {
  const names = sources.map((source, i) =>
    isUint8Array(source)
      ? undefined
      : fileNameOf(host.files?.resolve(i === 0 ? 'latGridName' : 'longGridName', source) ?? source),
  );
  const kinds = names.map((name) => {
    const kind = name === undefined ? undefined : /\.l([ao])[sa]$/i.exec(name)?.[1].toLowerCase();
    if (name !== undefined && !kind)
      throw new FactoryError(
        `${show(name)} is not a NADCON grid: the extension must be .las or .laa for latitude, and .los or .loa for longitude`,
      );
    return kind;
  });
  const pair = names.map((name) => show(name ?? 'the bytes')).join(' and ');
  if (kinds[0] === 'o' && kinds[1] === 'a')
    throw new FactoryError(`${pair} are swapped: the latitude grid (.las or .laa) comes first`);
  if (kinds[0] === 'o' || kinds[1] === 'a')
    throw new FactoryError(
      `${pair} are a mismatched pair: give a latitude grid (.las or .laa), then a longitude grid (.los or .loa)`,
    );
}

/** The NADCON shift of the US National Geodetic Survey, such as NAD27 to NAD83, or NAD83 to HARN. */
export class NADCONTransform extends GridTransform {
  /** EPSG method 9613. */
  static readonly Provider: ProviderClass = providerClass(
    NADCON,
    (values) =>
      new NADCONTransform(values.parameter('8657').stringValue(), values.parameter('8658').stringValue()),
  );

  /**
   * Takes the file of latitude shifts, and then that of longitude shifts.
   *
   * @example
   * new NADCONTransform('conus.las', 'conus.los').transform([-98.5, 39.2]);
   */
  constructor(latGridName: GridSource, longGridName: GridSource) {
    checkPair([latGridName, longGridName]);
    super(loadNadcon(latGridName, longGridName), NADCON, [latGridName, longGridName]);
  }

  /** Saves the one argument, a folder, as this user's default grid location. `default` resets it. */
  static main(args: readonly string[]): void {
    const list: unknown[] = [args].flat();
    if (list.length !== 1) throw wrongType('args', 'one folder, or "default"', args);
    filesFor('a saved grid location', 'give each grid to addGrid').saveGridLocation(list[0]);
  }
}

/** A shift by an NTv2 grid (`.gsb` or `.gsa`), as many national agencies publish, or by a GeoTIFF of the same kind. */
export class NTv2Transform extends GridTransform {
  /** EPSG method 9615. */
  static readonly Provider: ProviderClass = providerClass(
    NTV2,
    (values) => new NTv2Transform(values.parameter('8656').stringValue()),
  );

  /**
   * Takes a file's name, its path or its bytes.
   *
   * @example
   * new NTv2Transform('BETA2007.gsb').transform([9, 50]);
   */
  constructor(grid: GridSource) {
    super(loadGrid(grid, 'horizontal'), NTV2, [grid]);
  }
}
