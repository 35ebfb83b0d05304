// 'geoshift/proj4' in a browser.
import './web-setup';

export * from './api/proj4';
export { default } from './api/proj4';
