#!/usr/bin/env node
// Nothing is imported before this, so that an addon that fails to load gives a message and no stack.
import('../cli/program').then(
  ({ run }) => run(),
  (error: Error) => {
    process.stderr.write(`geoshift: ${error.message}\n`);
    process.exit(1);
  },
);
