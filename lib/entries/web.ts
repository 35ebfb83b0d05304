// 'geoshift/web', which is also what 'geoshift' means to a bundler for browsers.
import './web-setup';

export * from './api/index';
export { default as proj4 } from '../proj4/index';
