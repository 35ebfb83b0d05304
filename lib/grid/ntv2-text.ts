// The text form of NTv2 (.gsa), rewritten as the binary one. It has the same records, one on each line.
import { parseDecimal } from '../measure/angle';
import { decodeText } from '../text/decoding';
import { toLatin1, viewOf } from '../text/bytes';

const RECORD = 16;
const INTEGERS = /^(NUM_OREC|NUM_SREC|NUM_FILE|GS_COUNT)$/;
const REALS = /^(M(AJ|IN)OR_[FT]|[SN]_LAT|[EW]_LONG|(LAT|LONG)_INC)$/;
const HEADING =
  /^(NUM_[A-Z]{4}|GS_TYPE|GS_COUNT|VERSION|(?:SYSTEM|DATUM|MAJOR|MINOR)_[FT]|SUB_NAME|PARENT|CREATED|UPDATED|[SN]_LAT|[EW]_LONG|LAT_INC|LONG_INC)\s*(.*)$/s;
// Text has four numbers a line in fields ten wide, which touch when they are full.
const FIELDS = /.{1,10}/g;

export function isNtv2Text(bytes: Uint8Array): boolean {
  return /^\s*(#[^\r\n]*[\r\n]\s*)*NUM_OREC\s*11\s/.test(decodeText(bytes.subarray(0, 512)));
}

function writeHeading(record: Uint8Array, key: string, value: string): boolean {
  const word = (text: string): Uint8Array => toLatin1(text.padEnd(8).slice(0, 8));
  record.set(word(key));
  const number = parseDecimal(value);
  if (REALS.test(key)) viewOf(record).setFloat64(8, number, true);
  else if (!INTEGERS.test(key)) record.set(word(value.replace(/^(["'])(.*)\1$/, '$2')), 8);
  else if (number >>> 0 === number) viewOf(record).setUint32(8, number, true);
  else return false;
  return !REALS.test(key) || !Number.isNaN(number);
}

function writeNode(record: Uint8Array, line: string): boolean {
  const spaced = line.trim().split(/\s+/, 5).map(parseDecimal);
  const numbers = spaced.some(Number.isNaN)
    ? (line.match(FIELDS) ?? []).map((field) => parseDecimal(field.trim()))
    : spaced;
  if ((numbers.length !== 2 && numbers.length !== 4) || numbers.some(Number.isNaN)) return false;
  const view = viewOf(record);
  numbers.forEach((value, i) => view.setFloat32(4 * i, value, true));
  return true;
}

export function ntv2FromText(bytes: Uint8Array): Uint8Array {
  const lines = decodeText(bytes)
    .replaceAll('\u00a0', ' ')
    .split(/\r\n?|\n/);
  const binary = new Uint8Array(RECORD * lines.length);
  let size = 0;
  for (const [i, whole] of lines.entries()) {
    const line = whole.split('#', 1)[0].trimEnd();
    if (line === '') continue;
    if (line.trimStart().startsWith('END')) break;
    const heading = HEADING.exec(line.trimStart());
    const record = binary.subarray(size, (size += RECORD));
    if (!(heading ? writeHeading(record, heading[1], heading[2]) : writeNode(record, line)))
      throw new Error(`line ${i + 1} is neither a heading of NTv2 nor a node's numbers`);
  }
  return binary.subarray(0, size);
}
