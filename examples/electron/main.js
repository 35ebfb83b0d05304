// An Electron app that uses the addon in a utility process, and WebAssembly in a sandboxed renderer.
//
//   npm install PATH/geoshift-VERSION.tgz electron && npx electron .
//
// With --check it prints what each of them found, and quits.
const { once } = require('node:events');
const { join } = require('node:path');
const { app, BrowserWindow, utilityProcess } = require('electron');

async function main() {
  await app.whenReady();
  const isCheck = process.argv.includes('--check');
  const worker = utilityProcess.fork(join(__dirname, 'utility.js'));
  const window = new BrowserWindow({ show: !isCheck, webPreferences: { sandbox: true, offscreen: isCheck } });
  const [[utility]] = await Promise.all([once(worker, 'message'), window.loadFile('index.html')]);
  const renderer = await window.webContents.executeJavaScript(`window.show(${JSON.stringify(utility)})`);
  if (!isCheck) return;
  console.log(JSON.stringify({ utility, renderer }));
  app.quit();
}

main().catch((error) => {
  console.error(error);
  app.exit(1);
});
