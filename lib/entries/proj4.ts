// 'geoshift/proj4' in Node.
import './node-setup';

// The build makes it the whole of `module.exports`, as proj4js is.
export { default } from '../proj4/index';
