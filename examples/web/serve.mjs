// Serves the page and the package's files to this computer alone. Any static server would do as well.
//
//   npm run build:wasm && node examples/web/serve.mjs
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.wasm': 'application/wasm',
};

/** Resolves to the server and its address. Only the paths that match `allowed` are served. */
export function serve(root, allowed) {
  const server = createServer(async (request, response) => {
    // Parsing takes any ".." out of the path.
    const path = new URL(`http://localhost/${request.url.slice(1)}`).pathname;
    const bytes = allowed.test(path) && (await readFile(join(root, path)).catch(() => undefined));
    response
      .writeHead(bytes ? 200 : 404, { 'content-type': TYPES[extname(path)] ?? 'text/plain' })
      .end(bytes || '');
  });
  return new Promise((resolve) =>
    server.listen(0, '127.0.0.1', () =>
      resolve({ server, address: `http://127.0.0.1:${server.address().port}` }),
    ),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { address } = await serve(
    fileURLToPath(new URL('../..', import.meta.url)),
    /^\/(examples\/web|dist\/web|data|prebuilds)\//,
  );
  console.log(`Open ${address}/examples/web/index.html`);
}
