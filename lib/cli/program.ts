// The command's arguments and help.
import { writeFileSync } from 'node:fs';
import { nameOptionsAsFlags } from '../support/option-names';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { packageRoot } from '../host/node/package-root';
import { configure, settings } from '../engine/settings';
import { UsageError } from '../formats/usage-error';
import { parseDecimal } from '../measure/angle';
import { isRecord } from '../support/arguments';
import { messageOf } from '../support/errors';
import { escapeControls } from '../support/show';
import { encodingNamed } from '../text/code-pages';
import { FIT_KINDS } from '../survey/fit';
import { factorLines, FORMS, infoLines, methodLines, searchLines } from './describe-commands';
import { gridLines, gridLinesFor } from './grids-command';
import { type OperationFlags, systemFrom } from './job';
import { registryFile } from './registry-command';
import { say } from './report';
import { transformCommand } from './transform-command';

const SYSTEMS =
  'A CRS is a code (EPSG:4326, ESRI:102003), a name, WKT, PROJJSON, a PROJ string or the path of a .prj file.';
const EXIT_CODES =
  'Exit codes: 0 success; 1 bad data, or no usable operation; 2 a wrong or ambiguous command line.';

function numberFrom(min: number, max: number, whole: boolean): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (!(value >= min && value <= max) || (whole && !Number.isInteger(value)))
      throw new InvalidArgumentError(`It must be a ${whole ? 'whole ' : ''}number from ${min} to ${max}.`);
    return value;
  };
}

function areaFrom(text: string): number[] {
  const edges = text
    .trim()
    .split(/\s*[,\s]\s*/)
    .map(parseDecimal);
  if (edges.length !== 4 || edges.some(Number.isNaN))
    throw new InvalidArgumentError('It must be west,south,east,north in degrees.');
  return edges;
}

function placeFrom(text: string): number[] {
  const numbers = text
    .trim()
    .split(/\s*[,\s]\s*/)
    .map(parseDecimal);
  if (numbers.length !== 2 || !(Math.abs(numbers[0]) <= 360 && Math.abs(numbers[1]) <= 90))
    throw new InvalidArgumentError('It must be longitude,latitude in degrees.');
  return numbers;
}

function epochFrom(text: string): number | Date {
  const date = new Date(text);
  // Date would take the 30th of February for a day in March.
  const isDate = /^\d{4}-\d\d-\d\d$/.test(text) && date.toJSON()?.startsWith(text);
  return isDate ? date : numberFrom(1800, 2200, false)(text);
}

function encodingFrom(name: string): string {
  try {
    return encodingNamed(name);
  } catch {
    throw new InvalidArgumentError('It must be a name such as windows-1251, gbk, cp949 or shift_jis.');
  }
}

function withGrids(command: Command): Command {
  return command
    .option(
      '--grids <folder>',
      'look for grids here first; may be repeated',
      (folder: string, before: string[] | undefined) => [...(before ?? []), folder],
    )
    .hook('preAction', () => {
      configure({ gridPath: [...(command.opts<{ grids?: string[] }>().grids ?? []), ...settings.gridPath] });
    });
}

function withOperation(command: Command): Command {
  return withGrids(command)
    .addOption(
      new Option(
        '--axis-order <order>',
        'xy (longitude or easting first, the default) or the order of the authority',
      ).choices(['xy', 'authority']),
    )
    .option(
      '--area <west,south,east,north>',
      'where the points are, in degrees, to choose the datum shift',
      areaFrom,
    )
    .option('--accuracy <metres>', 'refuse a datum shift that is less accurate', numberFrom(0, 1e7, false))
    .option('--per-point', 'choose the best operation at each point; the default without --area')
    .option('--no-per-point', 'use one operation for all points')
    .option('--operation <code>', 'the one operation to use, by a code that geoshift info lists')
    .option(
      '--epoch <year or date>',
      'when the coordinates were observed, as 2024.5 or 2024-07-01',
      epochFrom,
    )
    .option('--lenient', 'skip the datum shift when none will do (can be wrong by hundreds of metres)')
    .option('--allow-paths', 'let WKT and PROJ strings name grids outside the grid folders');
}

function print(lines: string[]): void {
  process.stdout.write(`${lines.map(escapeControls).join('\n')}\n`);
}

function makeProgram(): Command {
  configure({
    logger: {
      warning: (message) => {
        say(`geoshift: warning: ${message}`);
      },
    },
  });
  const { version } = JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8')) as {
    version: string;
  };
  const program = new Command('geoshift')
    .description('Transforms coordinates between reference systems.')
    .version(version)
    .exitOverride()
    .addHelpText('after', `\n${SYSTEMS}\n${EXIT_CODES}`);

  const noData = new Option(
    '--no-data <value>',
    'copy rows that have this for both coordinates, such as 0 or -999',
  ).argParser(numberFrom(-Number.MAX_VALUE, Number.MAX_VALUE, false));
  // Commander would take it for the opposite of a flag --data.
  noData.negate = false;
  const transform = program
    .command('transform')
    .description(
      'transform CSV, TSV, plain columns, GeoJSON, line-delimited GeoJSON, a Shapefile or one point',
    )
    .argument(
      '[input...]',
      'a file, which may be gzipped or a zipped Shapefile, or the ordinates of a point; standard input if there is none',
    )
    .option('--from <crs>', 'the source system; by default, that of a crs member, a .prj file or an SRID')
    .option('--to <crs>', 'the target system; this or --from may be MGRS')
    .option('--wkt <text or file>', 'a math transform, in place of --from and --to')
    .option('--pipeline <text or file>', 'a PROJ pipeline, in place of --from and --to')
    .option(
      '--gcp <file>',
      'a QGIS .points file to fit a warp from pixels to the map, in place of --from and --to',
    )
    .option('--degree <n>', 'the degree of that warp, as a polynomial', numberFrom(1, 7, true))
    .addOption(new Option('--fit <kind>', 'its kind, in place of --degree').choices(FIT_KINDS))
    .option('--inverse', 'go the other way')
    .option('-o, --output <file>', 'replaced only on success; may be the input')
    .addOption(
      new Option('--format <format>', 'by default, judged from the content').choices([
        'csv',
        'tsv',
        'plain',
        'geojson',
        'geojsonl',
      ]),
    )
    .option('-x, --x <column>', 'the name or number (from 1) of the longitude or easting column')
    .option('-y, --y <column>', 'that of the latitude or northing')
    .option('-z, --z <column>', 'that of the height, or none')
    .option('--geometry <column>', 'that of WKT or hex WKB, in place of -x and -y')
    .option('--mgrs <column>', 'that of the references, with --from MGRS')
    .option('--append', 'keep the old columns, and add new ones with the results')
    .option('--dms', 'write angles as degrees, minutes and seconds')
    .addOption(noData)
    .addOption(
      new Option('--letter-o <side>', 'what the hemisphere letter O stands for').choices(['east', 'west']),
    )
    .option(
      '--encoding <name>',
      'the code page of an input that is not Unicode; windows-1252 by default',
      encodingFrom,
    )
    .option('--keep-encoding', "keep the input's encoding, byte-order mark and line ends, as for Excel")
    .option('--gzip', 'compress the output; the default if its name ends in .gz')
    .option('--separator <sign>', 'one sign, or tab, comma, semicolon or space')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma', '.', ',']))
    .option('--precision <decimals>', 'by default, enough for about 0.1 mm', numberFrom(0, 20, true))
    .addOption(
      new Option('--on-failure <action>', 'what to do with a bad row')
        .choices(['stop', 'skip', 'blank'])
        .default('stop'),
    )
    .option('--rejects <file>', 'write bad rows there as they came, and go on')
    .option('--verbose', 'name the columns and operations used, even if standard error is no terminal')
    .addHelpText(
      'after',
      `\n${SYSTEMS}\n${EXIT_CODES}\n\nExample:\n  geoshift transform places.csv --from EPSG:4326 --to EPSG:27700 -o placed.csv`,
    );
  withOperation(transform).action(transformCommand);

  withOperation(
    program
      .command('info')
      .description('describe a system, or the operations between two')
      .argument('<crs>')
      .argument('[target]')
      .addOption(
        new Option('--as <form>', 'print only the definition, in this form').choices(Object.keys(FORMS)),
      )
      .option(
        '--at <longitude,latitude>',
        'also print the scale factors and the convergence there',
        placeFrom,
      )
      .addHelpText('after', `\n${SYSTEMS}`),
  ).action(
    (source: string, target: string | undefined, flags: OperationFlags & { as?: string; at?: number[] }) => {
      if (flags.at && (target ?? flags.as) !== undefined)
        throw new UsageError('--at takes one system, and no --as');
      if (flags.as !== undefined && target !== undefined) throw new UsageError('--as takes one system');
      print(
        flags.as === undefined
          ? [
              ...infoLines(source, target, flags),
              ...(flags.at ? factorLines(systemFrom(source, flags), flags.at) : []),
            ]
          : FORMS[flags.as](systemFrom(source, flags)).split('\n'),
      );
    },
  );
  program
    .command('search')
    .description('find systems by words of their name or area, or by a place')
    .argument('[words...]')
    .option(
      '--at <longitude,latitude>',
      'only current systems that are meant for this place, the most local first',
      placeFrom,
    )
    .option('--limit <count>', 'the most to show', numberFrom(1, 1e5, true), 20)
    .action((words: string[], { limit, at }: { limit: number; at?: number[] }) => {
      if (words.length === 0 && !at) throw new UsageError('give words to search for, or --at');
      print(searchLines(words.join(' '), limit, at));
    });
  program
    .command('methods')
    .description("list the methods, or one method's names and parameters")
    .argument('[name]')
    .action((name: string | undefined) => {
      print(methodLines(name));
    });
  withOperation(
    program
      .command('grids')
      .description(
        'show the grids found, or those that two systems could use, or save the default grid folder',
      )
      .argument('[folder]', 'the folder to save, or "default" to forget it')
      .option('--from <crs>', 'with --to, list the grids that the operations between them use')
      .option('--to <crs>'),
  ).action((folder: string | undefined, flags: OperationFlags & { from?: string; to?: string }) => {
    const { from, to } = flags;
    if (from === undefined && to === undefined) return print(gridLines(folder));
    if (from === undefined || to === undefined || folder !== undefined)
      throw new UsageError('give --from and --to together, and no folder');
    print(gridLinesFor(from, to, flags));
  });
  program
    .command('registry')
    .description(
      'write a registry for geoshift/web that holds only these systems, and the operations between them',
    )
    .argument('[codes...]', 'with none, the whole registry in one file')
    .option('-o, --output <file>', 'default: standard output')
    .action((codes: string[], { output }: { output?: string }) => {
      const bytes = registryFile(codes);
      if (output === undefined) process.stdout.write(bytes);
      else writeFileSync(output, bytes);
    });
  return program;
}

function fail(error: unknown): void {
  // The reader of a pipe has all that it wants.
  if (isRecord(error) && error.code === 'EPIPE') process.exit(0);
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : 2);
  say(`geoshift: ${messageOf(error)}`);
  process.exit(error instanceof UsageError ? 2 : 1);
}

export { zipped } from './transform-command';

export async function run(): Promise<void> {
  nameOptionsAsFlags();
  process.stdout.on('error', fail);
  process.stderr.on('error', () => undefined);
  await makeProgram().parseAsync().catch(fail);
}
