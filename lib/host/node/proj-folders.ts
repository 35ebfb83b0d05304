// Where PROJ keeps its grids, by its page "Resource files". GDAL, QGIS and pyproj share them.
import { os, path } from './builtins';

// Where the usual packages of PROJ install its data.
const SHARE_FOLDERS = ['/usr/local/share/proj', '/opt/homebrew/share/proj', '/usr/share/proj'];

/** An empty variable counts as one that is not set, as it does for PROJ. */
function firstSet(...names: string[]): string | undefined {
  return names.map((name) => process.env[name]).find(Boolean);
}

/** The folder that projsync fills. */
function userFolder(): string {
  const own = firstSet('PROJ_USER_WRITABLE_DIRECTORY');
  if (own !== undefined) return own;
  if (process.platform === 'win32')
    return path.join(firstSet('LOCALAPPDATA') ?? path.join(os.homedir(), 'AppData', 'Local'), 'proj');
  const usual = process.platform === 'darwin' ? ['Library', 'Application Support'] : ['.local', 'share'];
  return path.join(firstSet('XDG_DATA_HOME') ?? path.join(os.homedir(), ...usual), 'proj');
}

function shareFolders(): string[] {
  const conda = firstSet('CONDA_PREFIX');
  if (process.platform === 'win32')
    return conda === undefined ? [] : [path.join(conda, 'Library', 'share', 'proj')];
  return conda === undefined ? SHARE_FOLDERS : [path.join(conda, 'share', 'proj'), ...SHARE_FOLDERS];
}

/** In the order of search. */
export function projFolders(): string[] {
  const named = firstSet('PROJ_DATA', 'PROJ_LIB')?.split(path.delimiter).filter(Boolean);
  return [userFolder(), ...(named ?? shareFolders())].map((folder) => path.resolve(folder));
}
