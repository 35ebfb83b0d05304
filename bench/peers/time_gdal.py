"""Times GDAL's warp between two datasets in memory, on one thread, and prints the best in seconds.

time_gdal.py SOURCE WIDTH HEIGHT CRS GEOTRANSFORM METHOD
"""
import sys
import time

from osgeo import gdal

gdal.UseExceptions()
path, width, height, crs, numbers, method = sys.argv[1:]
memory = gdal.GetDriverByName('MEM')
source = memory.CreateCopy('', gdal.Open(path))
target = memory.Create('', int(width), int(height), source.RasterCount, source.GetRasterBand(1).DataType)
target.SetProjection(crs)
target.SetGeoTransform([float(number) for number in numbers.split(',')])
times = []
while len(times) < 2 or sum(times) < 0.5:
    start = time.perf_counter()
    gdal.Warp(target, source, resampleAlg=method, errorThreshold=0.125, warpMemoryLimit=2000, warpOptions=['INIT_DEST=0'])
    times.append(time.perf_counter() - start)
# Without its database, GDAL can return at once and raise nothing.
if not any(target.GetRasterBand(1).ReadRaster()):
    sys.exit('GDAL warped no pixel')
print(min(times))
