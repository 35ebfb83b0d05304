// The text form of NTv2 (.gsa), rewritten as the binary one. It has the same records, one on each line.
import { parseDecimal } from '../measure/angle';
import { decodeText } from '../text/decoding';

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

function writeHeading(record: Buffer, key: string, value: string): boolean {
  record.write(key.padEnd(8), 'latin1');
  const number = parseDecimal(value);
  if (REALS.test(key)) record.writeDoubleLE(number, 8);
  else if (!INTEGERS.test(key)) record.write(value.replace(/^(["'])(.*)\1$/, '$2').padEnd(8), 8, 'latin1');
  else if (number >>> 0 === number) record.writeUInt32LE(number, 8);
  else return false;
  return !REALS.test(key) || !Number.isNaN(number);
}

function writeNode(record: Buffer, line: string): boolean {
  const spaced = line.trim().split(/\s+/, 5).map(parseDecimal);
  const numbers = spaced.some(Number.isNaN)
    ? (line.match(FIELDS) ?? []).map((field) => parseDecimal(field.trim()))
    : spaced;
  if ((numbers.length !== 2 && numbers.length !== 4) || numbers.some(Number.isNaN)) return false;
  numbers.forEach((value, i) => record.writeFloatLE(value, 4 * i));
  return true;
}

export function ntv2FromText(bytes: Uint8Array): Buffer {
  const lines = decodeText(bytes)
    .replaceAll('\u00a0', ' ')
    .split(/\r\n?|\n/);
  const binary = Buffer.alloc(RECORD * lines.length);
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
