// Turns the rings of well-formed WKB around, so that they keep their winding under a mirror.
import { viewOf } from '../../text/bytes';

const Type = { point: 1, line: 2, polygon: 3, arcs: 8, triangle: 17 };
const Flag = { z: 0x80000000, m: 0x40000000, srid: 0x20000000 };
// The bytes of a GeoPackage blob's header, by the kind of its envelope.
const BLOB_HEADER_BYTES = [8, 40, 56, 56, 72];

function reversePoints(points: Uint8Array, size: number): void {
  const copy = new Uint8Array(points);
  for (let at = 0; at < points.length; at += size)
    points.set(copy.subarray(at, at + size), points.length - size - at);
}

/** Returns where the geometry ends. Rings of curves stay as they are. */
function reverseIn(bytes: Uint8Array, start: number): number {
  let at = start + 1;
  const word = (): number => viewOf(bytes).getUint32((at += 4) - 4, bytes[start] === 1);
  const flagged = word();
  const code = flagged & 0xffff;
  const type = code % 1000;
  const thousands = Math.floor(code / 1000);
  const hasZ = (flagged & Flag.z) !== 0 || thousands % 2 === 1;
  const hasM = (flagged & Flag.m) !== 0 || thousands >= 2;
  const size = 8 * (2 + Number(hasZ) + Number(hasM));
  if (flagged & Flag.srid) word();
  if (type === Type.point) return at + size;
  const count = word();
  if (type === Type.line || type === Type.arcs) return at + count * size;
  for (let part = 0; part < count; part++) {
    if (type === Type.polygon || type === Type.triangle) {
      const length = word() * size;
      reversePoints(bytes.subarray(at, (at += length)), size);
    } else {
      at = reverseIn(bytes, at);
    }
  }
  return at;
}

export function reverseWkbRings(bytes: Uint8Array): void {
  reverseIn(bytes, bytes[0] > 1 ? BLOB_HEADER_BYTES[(bytes[3] >> 1) & 7] : 0);
}
