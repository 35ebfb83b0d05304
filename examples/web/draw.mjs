// Draws lines and points on a canvas, at whatever scale makes them fit.

const MARGIN = 20;

/** Each line or ring, and each point as a line of one position. */
export function linesOfGeoJSON(object) {
  if (!object) return [];
  if (!object.coordinates)
    return (object.features ?? object.geometries ?? [object.geometry]).flatMap(linesOfGeoJSON);
  const { type, coordinates } = object;
  if (type === 'Point') return [[coordinates]];
  if (type === 'MultiPoint') return coordinates.map((position) => [position]);
  return type === 'LineString' ? [coordinates] : type === 'MultiPolygon' ? coordinates.flat() : coordinates;
}

function rangeOf(lines, axis) {
  const values = lines.flat().map((position) => position[axis]);
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
  return { middle: (low + high) / 2, size: high - low || 1e-9 };
}

export function draw(canvas, lines) {
  const { width, height } = canvas;
  const pen = canvas.getContext('2d');
  const across = rangeOf(lines, 0);
  const up = rangeOf(lines, 1);
  const scale = Math.min((width - 2 * MARGIN) / across.size, (height - 2 * MARGIN) / up.size);
  const place = ([x, y]) => [width / 2 + (x - across.middle) * scale, height / 2 - (y - up.middle) * scale];
  pen.clearRect(0, 0, width, height);
  Object.assign(pen, { strokeStyle: '#0b5cad', lineWidth: 1.5 });
  for (const line of lines) {
    pen.beginPath();
    if (line.length === 1) pen.arc(...place(line[0]), 3, 0, 2 * Math.PI);
    else for (const position of line) pen.lineTo(...place(position));
    pen.stroke();
  }
}
