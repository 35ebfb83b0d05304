// The part of the API that most programs never use, and the types of all of it.
export type { CRSSource } from '../../crs/crs';
export type { Axis, AxisOrder } from '../../crs/definition';
export type { CoordinateOperation } from '../../crs/operation/operations';
export type { OperationOptions } from '../../crs/operation/request';
export type { SearchResult } from '../../crs/registry/search';
export type { GridSource } from '../../grid/grids';
export type { Configuration, EngineInfo } from '../../engine/settings';
export type { Ordinates, SourceOrdinates } from '../../engine/side';
export { DefaultMathTransformFactory } from '../../factory/default-math-transform-factory';
export type { TextOptions } from '../../factory/text-options';
export { DimensionFilter, type Hints } from '../../factory/dimension-filter';
export type { GeodeticCurve } from '../../geodesic/curve';
export { GeodesicTransform } from '../../datum/geodesic-transform';
export { GeodeticCalculator } from '../../geodesic/geodetic-calculator';
export {
  ConsoleLogger,
  type LevelledLogger,
  Log4jsLogger,
  PinoLogger,
  WinstonLogger,
} from '../../logging/back-ends';
export { Level } from '../../logging/level';
export {
  LoggerAdapter,
  type LogMessage,
  type LogRecord,
  type MessageBundle,
} from '../../logging/logger-adapter';
export type { WarningLogger } from '../../logging/warnings';
export { AxisDirection } from '../../matrix/axis-direction';
export { Matrix1, Matrix2, Matrix3, Matrix4, type SquareSource } from '../../matrix/fixed-matrices';
export { GeneralMatrix } from '../../matrix/general-matrix';
export type { AffineTransform, Matrix } from '../../matrix/types';
export { type Vector, XMatrix } from '../../matrix/x-matrix';
export { type ParameterData, ParameterDescriptor, type ParameterOptions } from '../../parameter/descriptor';
export { ParameterDescriptorGroup, type ParameterRecord, ParameterValueGroup } from '../../parameter/group';
export { ParameterValue } from '../../parameter/value';
export { AbstractMathTransform, type MathTransform } from '../../transform/abstract-math-transform';
export type {
  AsyncOptions,
  BatchOptions,
  ColumnOptions,
  FailureOptions,
  PackedOptions,
  SourceColumn,
  StreamOptions,
} from '../../transform/calls/batch';
export { ConcatenatedTransform } from '../../transform/concatenated-transform';
export { ExponentialTransform1D, LogarithmicTransform1D } from '../../transform/exponential-transforms';
export { GeocentricTransform } from '../../datum/geocentric-transform';
export type { GeoJSONObject } from '../../transform/shapes/geojson';
export { NADCONTransform, NTv2Transform } from '../../datum/grid-transforms';
export { type HelmertOptions, HelmertTransform } from '../../datum/helmert-transform';
export { MathTransformProxy } from '../../transform/math-transform-proxy';
export { type MolodenskiOptions, MolodenskiTransform } from '../../datum/molodenski-transform';
export { PassThroughTransform } from '../../transform/pass-through-transform';
export { type MatrixSource, ProjectiveTransform } from '../../transform/projective-transform';
export { MathTransformProvider, type ProviderClass } from '../../transform/provider';
export type { ShapeOptions } from '../../transform/shapes/shape';
export type { EnvelopeOptions } from '../../transform/shapes/envelope-image';
export type { NestedPositions, TransformedPositions } from '../../transform/shapes/positions';
export { transformWKB, type WKBOptions } from '../../formats/wkb/transform-wkb';
export { type GeoJSONOptions, transformGeoJSON } from '../../formats/geojson/transform-geojson';
export type { FileOptions, GeoJSONTextOptions, TableOptions, TextChunks } from '../../formats/text-options';
export type { BadRow } from '../../formats/failures';
export { Warp, WarpAffine, WarpPolynomial } from '../../warp/warp';
export { type ControlPoints, WarpTransform2D } from '../../warp/warp-transform';
export { ClassChanger, type ClassOf } from '../../collections/class-changer';
export { DateFormat } from '../../text/date-format';
export { DisjointSet } from '../../collections/disjoint-set';
export type { Comparable, ElementClass } from '../../collections/element-type';
export { Ellipsoid } from '../../measure/ellipsoid';
export {
  IllegalStateError,
  MismatchedDimensionError,
  ParameterNotFoundError,
  SingularMatrixError,
  type TransformErrorDetails,
} from '../../support/errors';
export { Format, type ParsePosition } from '../../text/format';
export { InternationalString } from '../../text/international-string';
export { LineFormat, type NumericArray } from '../../text/line-format';
export { GenericName, LocalName, NameSpace, ScopedName } from '../../text/names';
export type { NumberClass, PrimitiveClass, WrapperClass } from '../../collections/number-class';
export { NumberFormat } from '../../text/number-format';
export type { Position, XYPoint } from '../../measure/position';
export { type BoundedRange, Range } from '../../collections/range';
export { TypedRangeSet as RangeSet } from '../../collections/typed-range-set';
export { Unit, type UnitKind } from '../../measure/unit';
export { Formattable, Formatter } from '../../wkt/formattable';
export { NoninvertibleTransformError } from '../../support/errors';
export { type GeoTransform, type RasterFrame, tileFrame } from '../../raster/frame';
export type { FullRecordLayout, RecordLayout } from '../../raster/record-layout';
export type { Raster, RasterData, RasterSamples } from '../../raster/samples';
export { type SourceWindow, sourceWindow } from '../../raster/source-window';
export {
  type RecordOptions,
  type TransformedRecords,
  transformRecords,
} from '../../raster/transform-records';
export {
  type AsyncWarpOptions,
  type WarpedRaster,
  type WarpOptions,
  warpRaster,
  warpRasterAsync,
} from '../../raster/warp-raster';
export type { Factors } from '../../crs/factors';
export { type Fit, type FitKind, fitTransform } from '../../survey/fit';
export { fromMGRS, toMGRS } from '../../survey/mgrs';
