// The saved grid location: a small JSON file in the user's configuration folder.
import { fs, os, path } from './builtins';
import { settings } from '../../engine/settings';
import { warnOnce } from '../../logging/warnings';
import { isRecord, outOfRange } from '../../support/arguments';
import { messageOf } from '../../support/errors';
import { decodeText } from '../../text/decoding';
import { pathOf, readFileWithin } from './paths';

function preferenceFile(): string {
  const given = [process.env.XDG_CONFIG_HOME, process.platform === 'win32' ? process.env.APPDATA : ''].find(
    Boolean,
  );
  return path.join(given ?? path.join(os.homedir(), '.config'), 'geoshift', 'preferences.json');
}

function readPreferences(): Record<string, unknown> {
  try {
    const stored: unknown = JSON.parse(decodeText(readFileWithin(preferenceFile(), 1 << 20)));
    if (!isRecord(stored)) throw new TypeError('it holds no JSON object');
    return stored;
  } catch (error) {
    const absent = isRecord(error) && ['ENOENT', 'ENOTDIR', 'ERR_SYSTEM_ERROR'].includes(String(error.code));
    if (!absent) warnOnce('preferences', `${preferenceFile()} is ignored: ${messageOf(error)}`);
    return {};
  }
}

export function savedGridLocation(): string | undefined {
  const { gridLocation } = readPreferences();
  return typeof gridLocation === 'string' ? gridLocation : undefined;
}

/** Saves a folder, or forgets it for the word `default`. Other keys in the file are kept. */
export function saveGridLocation(location: unknown): void {
  const folder = location === 'default' ? undefined : path.resolve(pathOf('the grid location', location));
  if (folder !== undefined && !fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw outOfRange('the grid location', 'a folder that exists', folder);
  const file = preferenceFile();
  const draft = `${file}.${process.pid}`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(
    draft,
    `${JSON.stringify({ version: 1, ...readPreferences(), gridLocation: folder }, null, 2)}\n`,
  );
  fs.renameSync(draft, file);
  settings.version++;
}
