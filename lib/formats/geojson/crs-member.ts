// The `crs` member of GeoJSON 2008.
import { CRS } from '../../crs/crs';
import { isRecord, show } from '../../support/arguments';
import type { JobPlan } from '../job-plan';
import { InputError } from '../usage-error';
import { option } from '../../support/option-names';

function systemNamed(member: unknown): CRS {
  const { name, code, urn } =
    isRecord(member) && isRecord(member.properties) ? member.properties : ({} as Record<string, unknown>);
  const given = name ?? urn ?? code;
  if (typeof given !== 'string' && typeof given !== 'number')
    throw new InputError(`the crs member ${show(member)} names no system; give ${option('from')}`);
  return CRS.from(given === code && /^\d+$/.test(String(code)) ? Number(code) : given);
}

function isWgs84(system: CRS): boolean {
  const hasOwnHeights = system.getDimension() === 3 && system.to3D() !== system;
  return (
    !hasOwnHeights && ['EPSG:4326', 'CRS84'].some((code) => CRS.from(code).equals(system.getHorizontalCRS()))
  );
}

function nameOf(system: CRS): string {
  if (isWgs84(system)) return 'urn:ogc:def:crs:OGC:1.3:CRS84';
  const [, horizontal, vertical] = /^EPSG:(\d+)\+(\d+)$/.exec(system.code ?? '') ?? [];
  if (horizontal) return `urn:ogc:def:crs,crs:EPSG::${horizontal},crs:EPSG::${vertical}`;
  return system.code?.replace(/^EPSG:/, 'urn:ogc:def:crs:EPSG::') ?? system.toWKT(0);
}

/** The system that a file is in, and the member that its result gets. */
export class CrsMember {
  readonly plan: JobPlan;
  /** Null for a bare transform, whose target has no name. */
  readonly text: string;
  /** Whether readers would be wrong to assume WGS 84. */
  readonly isNeeded: boolean;
  readonly #decides: boolean;
  #lastAccepted = 'null';

  /** @param stated - The file's own member. Without one it is in WGS 84 (RFC 7946, 4). */
  constructor(plan: JobPlan, stated: unknown) {
    const { target, needsSource } = plan;
    this.#decides = needsSource;
    const read = (): CRS => (stated ? systemNamed(stated) : CRS.from('CRS84'));
    this.plan = stated || needsSource ? plan.stating(read, 'the crs member of the file') : plan;
    this.isNeeded = target !== undefined && !isWgs84(target);
    this.text = target ? JSON.stringify({ type: 'name', properties: { name: nameOf(target) } }) : 'null';
  }

  /** Whether a member further on, given as text, can stand. */
  accepts(text: string): boolean {
    if (!this.#decides || text === this.#lastAccepted || text === 'null') return true;
    try {
      if (!systemNamed(JSON.parse(text)).equals(this.plan.source)) return false;
    } catch {
      return false;
    }
    this.#lastAccepted = text;
    return true;
  }

  /** Warns if a member that came late differs from the system that was given. */
  compare(stated: unknown): void {
    if (stated) this.plan.stating(() => systemNamed(stated), 'the crs member of the file');
  }
}
