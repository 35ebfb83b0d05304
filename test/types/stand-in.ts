// Programs that were written against proj4js's own types compile on the stand-in's.
import proj4, { type Converter, type ProjectionDefinition } from 'geoshift/proj4';

type Register = typeof import('ol/proj/proj4.js', { with: { 'resolution-mode': 'import' } }).register;
declare const register: Register;
register(proj4);

const converter: Converter = proj4('EPSG:4326', 'EPSG:3857');
const definition: ProjectionDefinition = proj4.defs('EPSG:4326');
export const pair: [number, number] = converter.forward([9, 50] as [number, number]);
export const radians: number = definition.long0 + converter.inverse({ x: 1, y: 2 }).x;
