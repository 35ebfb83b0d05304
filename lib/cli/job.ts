// The transform that the flags ask for.
import { existsSync } from 'node:fs';
import { CRS } from '../crs/crs';
import type { AxisOrder } from '../crs/definition';
import { accuracyText } from '../crs/operation/messages';
import type { CoordinateOperation, Solution } from '../crs/operation/operations';
import { operationOptionsOf } from '../crs/operation/request';
import { DefaultMathTransformFactory } from '../factory/default-math-transform-factory';
import { JobPlan, type PlanSettings, type Reporter } from '../formats/job-plan';
import { counted } from '../formats/task';
import { UsageError } from '../formats/usage-error';
import { messageOf } from '../support/errors';
import { readFileWithin } from '../host/node/paths';
import { decodeText } from '../text/decoding';
import type { MathTransform } from '../transform/abstract-math-transform';
import type { FitKind } from '../survey/fit';
import { fromMGRS, MAX_DIGITS, toMGRS } from '../survey/mgrs';
import { fitPointsFile } from './fit';
import { say } from './report';

export interface OperationFlags {
  axisOrder?: AxisOrder;
  area?: number[];
  accuracy?: number;
  lenient?: boolean;
  allowPaths?: boolean;
  perPoint?: boolean;
  operation?: string;
  epoch?: number | Date;
}

export interface JobFlags extends OperationFlags {
  from?: string;
  to?: string;
  wkt?: string;
  pipeline?: string;
  gcp?: string;
  degree?: number;
  fit?: FitKind;
  mgrs?: string;
  inverse?: boolean;
  precision?: number;
  verbose?: boolean;
}

const MAX_DEFINITION_BYTES = 1 << 24;

/** The file's text if the argument names one, and otherwise the argument. A PROJ string may itself end in a file's name. */
function textOrFile(argument: string): string {
  return existsSync(argument) || /^[^=]*\.(prj|qpj|wkt|txt|json|projjson)$/i.test(argument)
    ? decodeText(readFileWithin(argument, MAX_DEFINITION_BYTES))
    : argument;
}

export function systemFrom(argument: string, { allowPaths }: OperationFlags): CRS {
  try {
    return CRS.from(textOrFile(argument), { allowPaths });
  } catch (cause) {
    throw existsSync(argument) ? new Error(`${argument}: ${messageOf(cause)}`, { cause }) : cause;
  }
}

function describe({ name, code, accuracy, areaName }: CoordinateOperation): string {
  return `${name} (${[code, accuracyText(accuracy), `area: ${areaName}`].filter(Boolean).join('; ')})`;
}

/** Says on standard error which operations are used, if it is to be verbose. */
export class OperationLog implements Reporter {
  // How many points have taken each operation, by its description.
  readonly #taken = new Map<string, number>();

  constructor(readonly isVerbose: boolean) {}

  note(message: string): void {
    say(`geoshift: ${message}`);
  }

  detail(message: string): void {
    if (this.isVerbose) this.note(message);
  }

  watch(solution: Solution): MathTransform {
    if (!this.isVerbose) return solution.transform;
    if (solution.only) this.note(`using ${describe(solution.only)}`);
    return solution.counting((operation, count) => {
      const text = describe(operation);
      this.#taken.set(text, (this.#taken.get(text) ?? 0) + count);
    });
  }

  /** Says how many points took each operation, if there was a choice. */
  finish(): void {
    for (const [operation, count] of [...this.#taken].sort((a, b) => b[1] - a[1]))
      this.note(`${counted(count, 'point')} took ${operation}`);
  }
}

function checkCombination(flags: JobFlags): void {
  const { from, to, wkt, pipeline, gcp, degree, fit, inverse } = flags;
  if (
    [from ?? to, wkt, pipeline, gcp].filter((each) => each !== undefined).length !== 1 ||
    (from !== undefined && to === undefined)
  )
    throw new UsageError('give --from and --to, or --wkt, or --pipeline, or --gcp and --degree');
  if (degree !== undefined && fit !== undefined) throw new UsageError('give --degree or --fit, not both');
  if ((gcp === undefined) !== ((degree ?? fit) === undefined))
    throw new UsageError('--gcp and --degree go together, or --gcp and --fit');
  const idle = Object.entries({
    'axis-order': flags.axisOrder,
    area: flags.area,
    accuracy: flags.accuracy,
    lenient: flags.lenient,
    'per-point': flags.perPoint,
    operation: flags.operation,
    epoch: pipeline === undefined ? flags.epoch : undefined,
  }).find(([, value]) => value !== undefined);
  if (to === undefined && idle) throw new UsageError(`--${idle[0]} goes with --from and --to`);
  if (inverse && to !== undefined && from === undefined) throw new UsageError('--inverse needs --from');
}

function bareTransform({
  wkt,
  pipeline,
  gcp,
  degree,
  fit: kind,
  inverse,
  allowPaths,
  epoch,
}: JobFlags): Pick<PlanSettings, 'transform' | 'decimals'> {
  const fit = gcp === undefined ? undefined : fitPointsFile(gcp, kind ?? degree ?? 1);
  const factory = new DefaultMathTransformFactory();
  const forward =
    fit?.transform ??
    (pipeline === undefined
      ? factory.createFromWKT(textOrFile(wkt ?? ''), { allowPaths })
      : factory.createFromPROJ(textOrFile(pipeline), { allowPaths, epoch }));
  return {
    transform: inverse ? forward.inverse() : forward,
    decimals: fit && new Array<number>(3).fill(fit.inDegrees && !inverse ? 9 : 4),
  };
}

function isMgrs(system: string | undefined): boolean {
  return system?.toUpperCase() === 'MGRS';
}

function mgrsOf({ from, to, inverse, mgrs: column, precision, axisOrder }: JobFlags): PlanSettings['mgrs'] {
  const [reads, writes] = (inverse ? [to, from] : [from, to]).map(isMgrs);
  if (column !== undefined && !reads) throw new UsageError('--mgrs goes with --from MGRS');
  if (!reads && !writes) return undefined;
  if (reads && writes) throw new UsageError('only one of --from and --to can be MGRS');
  if (axisOrder === 'authority')
    throw new UsageError('--axis-order does not apply to MGRS; name the columns with -x and -y');
  if (writes && (precision ?? 0) > MAX_DIGITS)
    throw new UsageError(
      `with MGRS, --precision counts the digits of each ordinate, and may be at most ${MAX_DIGITS}`,
    );
  return {
    side: reads ? 'source' : 'target',
    column,
    read: fromMGRS,
    write: (place) => toMGRS(place, precision),
  };
}

export function planFrom(flags: JobFlags, reporter: Reporter): JobPlan {
  checkCombination(flags);
  const [from, to] = [flags.from, flags.to].map((each) =>
    each === undefined ? undefined : systemFrom(isMgrs(each) ? 'EPSG:4326' : each, flags),
  );
  const ends = flags.inverse ? { source: to, target: from } : { source: from, target: to };
  return new JobPlan({
    ...(to ? ends : bareTransform(flags)),
    precision: flags.precision,
    mgrs: mgrsOf(flags),
    operation: operationOptionsOf(flags),
    reporter,
  });
}
