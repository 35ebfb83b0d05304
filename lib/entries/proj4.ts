// 'geoshift/proj4' in Node.
import { start } from './node-setup';

start();

// The build makes it the whole of `module.exports`, as proj4js is.
export { default } from '../proj4/index';
