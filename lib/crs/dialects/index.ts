// The readers and writers of text, the searches, and scale factors: what a first transform by codes does not need.
export { FactorFinder } from '../factors';
export { codeNamed } from '../registry/names';
export { findAt, search } from '../registry/search';
export { readGeoKeys } from './geo-keys';
export { identify } from './identify';
export { writeProjString } from './proj-writer';
export { readProjJson } from './projjson-reader';
export { writeProjJson } from './projjson-writer';
export { readWkt } from './wkt-reader';
export { definitionNode } from './wkt-writer';
export { writeWkt1 } from './wkt1-writer';
