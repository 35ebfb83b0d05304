// What most programs take from the package.
export { CRS } from '../../crs/crs';
export { configure, engineInfo } from '../../engine/settings';
export { Envelope } from '../../measure/envelope';
export { FactoryError, ParseError, TransformError } from '../../support/errors';
export { init, type InitOptions, type InitSource } from '../../engine/init';
export { addGrid } from '../../grid/add-grid';
