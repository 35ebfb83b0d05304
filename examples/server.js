// A small HTTP service on loopback:  node examples/server.js [PORT]
//
//   curl 'http://127.0.0.1:8080/?from=EPSG:4326&to=EPSG:3857' --data '[9, 50, 10, 51]'
//
// The body is a JSON array of packed ordinates, or raw doubles as application/octet-stream.
const { createServer } = require('node:http');
const { CRS } = require('geoshift');

const MAX_BODY = 16 * 1024 * 1024;
// Below this many numbers, handing the work to another thread costs more than doing it.
const ASYNC_FROM = 100000;

async function readBody(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request) {
    if ((size += chunk.length) <= MAX_BODY) chunks.push(chunk);
  }
  if (size > MAX_BODY) throw new RangeError(`the body may have at most ${MAX_BODY} bytes`);
  return Buffer.concat(chunks);
}

const server = createServer(async (request, response) => {
  const abort = new AbortController();
  response.on('close', () => response.writableEnded || abort.abort());
  try {
    const query = new URL(request.url, 'http://localhost').searchParams;
    const [body, raw] = [
      await readBody(request),
      request.headers['content-type'] === 'application/octet-stream',
    ];
    const transform = CRS.findMathTransform(query.get('from'), query.get('to'));
    const points = raw ? new Float64Array(new Uint8Array(body).buffer) : JSON.parse(body);
    const result =
      points?.length >= ASYNC_FROM
        ? await transform.transformAsync(points, { signal: abort.signal })
        : transform.transformAll(points);
    response.writeHead(200, { 'content-type': raw ? 'application/octet-stream' : 'application/json' });
    response.end(raw ? Buffer.from(result.buffer) : JSON.stringify(Array.from(result)));
  } catch (error) {
    response
      .writeHead(400, { 'content-type': 'application/json' })
      .end(JSON.stringify({ error: error.message }));
  }
});

server.listen(Number(process.argv[2] ?? 8080), '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${server.address().port}/`),
);
