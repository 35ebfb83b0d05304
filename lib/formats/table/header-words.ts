// What the name of a column says about it.
import { simplifyName } from '../../support/spelling';

/** `letters` are E and N. */
export type PairKind = 'angles' | 'lengths' | 'plain' | 'letters';

export interface Meaning {
  kind: PairKind | 'height';
  /** 0 for east or x, and 1 for north or y. */
  axis: number;
  /** The other words. The two columns of a pair have the same. */
  rest: string;
  /** Whether it is one of the usual names. Those come before any that is only told by a word in it. */
  isUsual: boolean;
}

const USUAL: [Meaning['kind'], ...RegExp[]][] = [
  [
    'angles',
    /^(decimal)?(lon|long|lng|longitude)(dd|deg|degrees|wgs84)?$/,
    /^(decimal)?(lat|latitude)(dd|deg|degrees|wgs84)?$/,
  ],
  ['lengths', /^(easting|east|utme|utmeasting)(m|ft)?$/, /^(northing|north|utmn|utmnorthing)(m|ft)?$/],
  [
    'plain',
    /^(x|xcoord|xcoordinate|coordx|pointx|xcentroid|centroidx|utmx)$/,
    /^(y|ycoord|ycoordinate|coordy|pointy|ycentroid|centroidy|utmy)$/,
  ],
  ['letters', /^e$/, /^n$/],
  ['height', /^(z|h|zcoord|pointz|height|ellipsoidalheight|elevation|elev|altitude|alt)(m|ft)?$/],
];

function folded(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase();
}

const WORDS: [Meaning['kind'], ...string[]][] = [
  [
    'angles',
    'lon long lng longitude longitudes longitud longitudine länge laenge längengrad laengengrad lengtegraad lengdegrad længdegrad pituusaste długość dlugosc délka boylam bujur долгота довгота 経度 经度 經度 경도',
    'lat latitude latitudes latitud latitudine breite breitengrad breedtegraad breddegrad leveysaste szerokość šířka enlem lintang широта 緯度 纬度 위도',
  ],
  [
    'lengths',
    'easting eastings east rechtswert rechts ostwert ost rw este est leste oost øst itä восток 东坐标',
    'northing northings north hochwert hoch nordwert nord hw norte noord norr pohjoinen север 北坐标',
  ],
  ['plain', 'x х', 'y у'],
  ['letters', 'e', 'n'],
  [
    'height',
    'z h height elevation elev ele altitude alt rl level höhe hoehe altura altitud altitudine cota elevación hauteur altezza quota hoogte wysokość høyde höjd korkeus высота 標高 高程 高度 海拔 고도',
  ],
];
const BY_WORD = new Map(
  WORDS.flatMap(([kind, ...lists]) =>
    lists.flatMap((list, axis) =>
      folded(list)
        .split(' ')
        .map((word) => [word, { kind, axis }] as const),
    ),
  ),
);

// These say only that a column is a coordinate, or how it was measured. They may be written with no space.
const NEUTRAL =
  /[ck]oord(?:inates?|inat[ae]n?|enadas?|onnees?|s)?|координата|座標|坐标|좌표|gps|gnss|utm|geo|pos(?:ition)?|point|punto|map|centroid|loc(?:ation)?|sweref|euref|sirgas|rgf|nztm|nzgd|gda|epsg|wgs|etrs|nad|osgb|mga|lambert|ellips(?:oid(?:al)?)?|ortho(?:metric)?|navd|msl/g;
const UNITS =
  /^(|m|km|rad|deg|dd|gon|tm|itm|bng|grid|proj|sp|spcs|ft|feet|us|ftus|usft|met(er|re)s?|\d+|l|lv|rd|gk|cd|in|reduced|ground|above|sea|ahd|odn|nap|nhn)$/;
// A column with one of these is about a coordinate, and is none.
const DISQUALIFYING =
  /^(err|error|acc|accuracy|sd|std|sigma|rms|delta|diff|dir|ref|hemisphere|min|max|sec|minutes|seconds|vel|velocity|speed|offset|residual|size|name|text)$/;
const GLUED =
  /^(start|end|from|to|pickup|dropoff|stop|site|home|origin|dest)(?=l[ao])|(longitude|latitude|easting|northing|[経经經緯纬]度|[경위]도)/g;

export function wordsOf(name: string): string[] {
  const spaced = folded(name.slice(0, 100).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
  return (spaced.match(/\p{L}+|\d+/gu) ?? []).flatMap((word) =>
    BY_WORD.has(word) ? [word] : word.replace(GLUED, ' $& ').replace(NEUTRAL, ' $& ').trim().split(/ +/),
  );
}

function byWords(name: string): Meaning | undefined {
  const words = wordsOf(name);
  const rank = (word: string): number => WORDS.findIndex(([kind]) => kind === BY_WORD.get(word)?.kind);
  const known = words.filter((word) => BY_WORD.has(word)).sort((a, b) => rank(a) - rank(b));
  // In X(N), the letter of the compass says which way X points.
  const compass = known.find((word) => BY_WORD.get(word)?.kind === 'letters');
  const isAxisLetter = BY_WORD.get(known.at(0) ?? '')?.kind === 'plain' && compass && !/\d\s*n$/i.test(name);
  const found = BY_WORD.get((isAxisLetter ? compass : known.at(0)) ?? '');
  if (!found || words.some((word) => DISQUALIFYING.test(word))) return undefined;
  const rest = words.filter((word) => !BY_WORD.has(word));
  // One letter says too little beside any other word, and a tree's height is no ordinate.
  // A word with a year on it, such as RT90, is the name of a datum.
  const isDatum = (word: string): boolean => new RegExp(`${word}_?\\d{2,4}`).test(folded(name));
  const isPlain = rest.every(
    (word) => UNITS.test(word.replace(NEUTRAL, '')) || (found.kind !== 'height' && isDatum(word)),
  );
  return isPlain || found.kind === 'angles' || found.kind === 'lengths'
    ? { ...found, rest: rest.join(' '), isUsual: false }
    : undefined;
}

export function meaningOf(name: string): Meaning | undefined {
  if (!/\p{L}/u.test(name)) return undefined;
  const simple = simplifyName(name);
  for (const [kind, ...patterns] of USUAL) {
    const axis = patterns.findIndex((pattern) => pattern.test(simple));
    if (axis >= 0) return { kind, axis, rest: '', isUsual: true };
  }
  return byWords(name);
}

export function namesMinutes(name: string | undefined): boolean {
  const words = wordsOf(name ?? '');
  return (
    words.some((word) => /^(m|min|mins|minutes?|minuten|minutos)$/.test(word)) &&
    words.some((word) => BY_WORD.get(word)?.kind === 'angles')
  );
}

/** For the name of a column that holds both ordinates: their order, if it gives one. Undefined for any other name. */
export function pairOrderOf(name: string): 'eastFirst' | 'northFirst' | 'unsaid' | undefined {
  const words = wordsOf(name.replace(/^(lat|lon|lng|long|x|y)(?=(lat|lon|lng|long|x|y)s?$)/i, '$1 '));
  const axes = words.flatMap((word) => BY_WORD.get(word) ?? []).filter(({ kind }) => kind !== 'height');
  if (axes.length === 2 && axes[0].axis !== axes[1].axis)
    return axes[0].axis === 0 ? 'eastFirst' : 'northFirst';
  return words.some(
    (word) => word.replace(NEUTRAL, '') === '' || /^(geom|geometry|standort|ubicacion)$/.test(word),
  )
    ? 'unsaid'
    : undefined;
}

export function namesFeet(name: string): boolean {
  return /(ft|feet|ftus)$/.test(simplifyName(name));
}

export function namesIdentifier(name: string | undefined): boolean {
  return wordsOf(name ?? '').some((word) =>
    /^([fgo]?id|objectid|no|nr|num|number|point|pt|code|year|index)$/.test(word),
  );
}
