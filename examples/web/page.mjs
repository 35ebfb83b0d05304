// Transforms a dropped file in the page, draws it and offers it for saving. Run `node examples/web/serve.mjs`.
import { CRS, init, transformGeoJSONText, transformTableText } from 'geoshift/web';
import { draw, linesOfGeoJSON } from './draw.mjs';

const [from, to, picker, status, save, map, systems] = [
  'from',
  'to',
  'file',
  'status',
  'save',
  'map',
  'systems',
].map((id) => document.getElementById(id));
const ready = init();
let file;
let lastJob = [];

function say(text, isError = false) {
  status.textContent = text;
  status.classList.toggle('error', isError);
}

function suggest(words) {
  // WKT and PROJ strings are pasted whole, and are no words to search for.
  const found = /^[\p{L}\d /]{3,60}$/u.test(words) ? CRS.search(words).slice(0, 20) : [];
  systems.replaceChildren(...found.map(({ code, name }) => new Option(name, code)));
}

/** With `append`, a row's new coordinates are its last cells, wherever the old ones were. */
function pointsOfTable(text, options) {
  const rows = transformTableText(text, { ...options, append: true, onNote() {} });
  const ends = rows.split('\n').map((row) => /(-?\d+[.,]\d+)[^\d-]+(-?\d+[.,]\d+)\s*$/.exec(row));
  return ends.filter(Boolean).map((end) => [end.slice(1).map((number) => Number(number.replace(',', '.')))]);
}

async function update() {
  // A field reports its change only when it is left, which may be by a click on the link that this would hide.
  const job = [file, from.value, to.value];
  if (!file || job.every((part, i) => part === lastJob[i])) return;
  lastJob = job;
  save.hidden = true;
  draw(map, []);
  try {
    await ready;
    const text = await file.text();
    const notes = [];
    const options = { from: from.value, to: to.value, onNote: (note) => notes.push(note) };
    const isJson = /json$/i.test(file.name);
    const result = (isJson ? transformGeoJSONText : transformTableText)(text, options);
    const lines = isJson ? linesOfGeoJSON(JSON.parse(result)) : pointsOfTable(text, options);
    draw(map, lines);
    URL.revokeObjectURL(save.href);
    Object.assign(save, {
      href: URL.createObjectURL(new Blob([result])),
      download: `transformed-${file.name}`,
      hidden: false,
    });
    const count = lines.reduce((sum, line) => sum + line.length, 0);
    say([`${count} points of ${file.name} are now in ${CRS.from(to.value).name}.`, ...notes].join('\n'));
  } catch (error) {
    say(error.message, true);
  }
}

function take(files) {
  file = files[0] ?? file;
  update();
}

for (const field of [from, to]) {
  field.addEventListener('input', () => ready.then(() => suggest(field.value)));
  field.addEventListener('change', update);
}
picker.addEventListener('change', () => take(picker.files));
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  event.preventDefault();
  take(event.dataTransfer.files);
});
ready.then(
  () => file ?? say('Ready for a file.'),
  (error) => say(error.message, true),
);
