// How the command judges the seeded sites of test/formats/sites.mjs.
import { outcomesByLayout } from '../test/formats/sites.mjs';
import { markdownTable } from './measure.mjs';

const KINDS = {
  inside: 'Inside the area',
  outside: 'Up to 4° outside',
  mistaken: 'Mistaken',
  indistinguishable: 'Mistaken, with numbers that fit this zone too',
};

export function run() {
  const { rows } = outcomesByLayout();
  return markdownTable(
    ['Site', 'Layout', 'Files', 'Stopped', 'Warned of', 'Read rightly all the same'],
    Object.entries(KINDS).flatMap(([kind, label]) =>
      rows
        .filter((row) => row.kind === kind)
        .map(({ layout, files, stopped, warned, readRight }) => [
          label,
          layout,
          files,
          stopped,
          warned,
          readRight || '',
        ]),
    ),
  );
}
