// 'geoshift' in Node. The build adds a getter for each name of api/classes, which loads that when it is first read.
import { start } from './node-setup';

start();

declare function require<Module>(path: string): Module;

type Text = typeof import('../formats/text-functions');

function text(): Text {
  return require<typeof import('../formats/text-functions')>('../formats/text-functions');
}

export * from './api/core';

// An `import` reads every getter at once. These are functions, so that it does not load the text formats as well.
export const transformGeoJSONText: Text['transformGeoJSONText'] = (input, options) =>
  text().transformGeoJSONText(input, options);
export const transformGeoJSONStream: Text['transformGeoJSONStream'] = (input, options) =>
  text().transformGeoJSONStream(input, options);
export const transformTableText: Text['transformTableText'] = (input, options) =>
  text().transformTableText(input, options);
export const transformTableStream: Text['transformTableStream'] = (input, options) =>
  text().transformTableStream(input, options);
