// Moves an uncompressed LAS file to another system, with its heights on a geoid:
//
//   GEOSHIFT_GRIDS=grids node examples/las.mjs IN.las EPSG:25832 EPSG:25832+7837 OUT.las
//
// The fields are those of LAS 1.2 to 1.4 (ASPRS, "Public Header Block").
import { readFileSync, writeFileSync } from 'node:fs';
import { CRS, transformRecords } from 'geoshift';

const Header = {
  encoding: 6,
  minor: 25,
  size: 94,
  start: 96,
  extras: 100,
  format: 104,
  stride: 105,
  count: 107,
  scale: 131,
  offset: 155,
  bounds: 179,
  lateStart: 235,
  lateCount: 243,
  longCount: 247,
};
const EXTRA_HEADER = 54;
const HAS_WKT = 16;

const [input, from, to, output] = process.argv.slice(2);
if (!output) throw new Error('usage: node examples/las.mjs IN.las FROM TO OUT.las');
const file = readFileSync(input);
if (file.toString('latin1', 0, 4) !== 'LASF' || file[Header.format] > 10)
  throw new Error(`${input} is no uncompressed LAS file`);
const isLong = file[Header.minor] >= 4;
const start = file.readUInt32LE(Header.start);
const stride = file.readUInt16LE(Header.stride);
const count = isLong ? Number(file.readBigUInt64LE(Header.longCount)) : file.readUInt32LE(Header.count);
const three = (at) => [0, 1, 2].map((d) => file.readDoubleLE(at + 8 * d));

// A system with no heights of its own is taken to have them above its ellipsoid, as a GPS receiver gives them.
const source = CRS.from(from).getDimension() === 3 ? CRS.from(from) : CRS.from(from).to3D();
const records = file.subarray(start, start + count * stride);
const { layout, bounds } = transformRecords(records, CRS.findMathTransform(source, to), {
  from: { stride, type: 'int32', scale: three(Header.scale), offset: three(Header.offset) },
  out: records,
});
for (const d of [0, 1, 2]) {
  file.writeDoubleLE(layout.scale[d], Header.scale + 8 * d);
  file.writeDoubleLE(layout.offset[d], Header.offset + 8 * d);
  file.writeDoubleLE(bounds?.[3 + d] ?? 0, Header.bounds + 16 * d);
  file.writeDoubleLE(bounds?.[d] ?? 0, Header.bounds + 16 * d + 8);
}

// The records that named the old system give way to one with the new system's WKT.
const extras = [];
for (let i = 0, at = file.readUInt16LE(Header.size); i < file.readUInt32LE(Header.extras); i++) {
  const extra = file.subarray(at, (at += EXTRA_HEADER + file.readUInt16LE(at + 20)));
  if (!/^(LASF_Projection|liblas)/.test(extra.toString('latin1', 2, 18))) extras.push(extra);
}
const wkt = Buffer.from(`${CRS.from(to).toWKT1('gdal')}\0`);
const label = Buffer.alloc(EXTRA_HEADER);
label.write('LASF_Projection', 2);
label.writeUInt16LE(2112, 18);
label.writeUInt16LE(wkt.length, 20);
const head = Buffer.concat([file.subarray(0, file.readUInt16LE(Header.size)), ...extras, label, wkt]);
head[Header.encoding] |= HAS_WKT;
head.writeUInt32LE(extras.length + 1, Header.extras);
head.writeUInt32LE(head.length, Header.start);
if (isLong && head.readUInt32LE(Header.lateCount) > 0)
  head.writeBigUInt64LE(
    head.readBigUInt64LE(Header.lateStart) + BigInt(head.length - start),
    Header.lateStart,
  );
writeFileSync(output, Buffer.concat([head, file.subarray(start)]));
