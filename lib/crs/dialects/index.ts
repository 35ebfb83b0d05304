// The readers and writers of text, and the searches.
export { codeNamed, search } from '../registry/search';
export { identify } from './identify';
export { writeProjString } from './proj-writer';
export { readProjJson } from './projjson-reader';
export { writeProjJson } from './projjson-writer';
export { readWkt } from './wkt-reader';
export { definitionNode } from './wkt-writer';
export { writeWkt1 } from './wkt1-writer';
