// The readers that are written in TypeScript.
export { readGtx } from './gtx';
export { isNtv2Text, ntv2FromText } from './ntv2-text';
export { readGeoTiff } from './tiff/geotiff';
export { readMasterFile } from './master-file';
export { readTriangles } from './triangles';
