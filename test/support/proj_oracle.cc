// Answers questions with PROJ, one on each line, with tabs between the fields.
//   apply    operation  numbers   x y z triples through an operation, in its own units
//   between  crs  crs   numbers   the same between two systems, longitude or easting first
//   project  crs        numbers   from degrees east of Greenwich on the system's own datum
//   export   crs                  its area of use and its three kinds of WKT
//   choose   crs  crs   x y z t   in the authority's axes: the result, and the accuracy, area and name of the
//                                 operation that PROJ takes there, which is never a ballpark one
//   run      operation  x y z t   the result of one point with its epoch
//   list     authority            each current operation's code, source, target and area, with tabs between
// The answer is an empty line where PROJ refuses.
#include <proj.h>
#include <proj_experimental.h>

#include <cmath>
#include <iostream>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

namespace {

using Object = std::unique_ptr<PJ, decltype(&proj_destroy)>;

Object own(PJ* object) { return {object, proj_destroy}; }
Object create(const std::string& text) { return own(proj_create(nullptr, text.c_str())); }

void printImages(const Object& operation, const std::string& numbers, double meridian = 0) {
  std::istringstream in(numbers);
  for (double x = 0, y = 0, z = 0; operation && in >> x >> y >> z;) {
    const PJ_COORD result = proj_trans(operation.get(), PJ_FWD, proj_coord(x - meridian, y, z, HUGE_VAL));
    std::cout << result.v[0] << ' ' << result.v[1] << ' ' << result.v[2] << ' ';
  }
}

Object between(const Object& from, const Object& to) {
  const Object operation = own(
      from && to ? proj_create_crs_to_crs_from_pj(nullptr, from.get(), to.get(), nullptr, nullptr) : nullptr);
  return own(operation ? proj_normalize_for_visualization(nullptr, operation.get()) : nullptr);
}

void project(Object system, const std::string& numbers) {
  if (system && proj_get_type(system.get()) == PJ_TYPE_COMPOUND_CRS)
    system = own(proj_crs_get_sub_crs(nullptr, system.get(), 0));
  if (system && proj_get_type(system.get()) == PJ_TYPE_BOUND_CRS)
    system = own(proj_get_source_crs(nullptr, system.get()));
  const Object base = own(system ? proj_crs_get_geodetic_crs(nullptr, system.get()) : nullptr);
  if (!base) return;
  const Object datum = own(proj_crs_get_datum_forced(nullptr, base.get()));
  const Object axes = own(proj_create_ellipsoidal_2D_cs(nullptr, PJ_ELLPS2D_LONGITUDE_LATITUDE, nullptr, 0));
  double meridian = 0, unit = 0;
  proj_prime_meridian_get_parameters(nullptr, own(proj_get_prime_meridian(nullptr, base.get())).get(),
                                     &meridian, &unit, nullptr);
  printImages(between(own(proj_create_geographic_crs_from_datum(nullptr, "degrees", datum.get(), axes.get())),
                      system),
              numbers, proj_todeg(meridian * unit));
}

// False if the point fails. An epoch of 0 is none.
bool printImage(const Object& operation, const std::string& numbers) {
  PJ_COORD point{};
  std::istringstream(numbers) >> point.v[0] >> point.v[1] >> point.v[2] >> point.v[3];
  if (point.v[3] == 0) point.v[3] = HUGE_VAL;
  if (!operation) return false;
  // An operation between two vertical systems takes longitude and latitude in radians.
  if (proj_angular_input(operation.get(), PJ_FWD) != 0)
    point = proj_coord(proj_torad(point.v[1]), proj_torad(point.v[0]), point.v[2], point.v[3]);
  const PJ_COORD result = proj_trans(operation.get(), PJ_FWD, point);
  if (!std::isfinite(result.v[0])) return false;
  std::cout << result.v[0] << ' ' << result.v[1] << ' ' << result.v[2];
  return true;
}

void choose(const Object& from, const Object& to, const std::string& numbers) {
  const char* options[] = {"ALLOW_BALLPARK=NO", nullptr};
  const Object choice = own(
      from && to ? proj_create_crs_to_crs_from_pj(nullptr, from.get(), to.get(), nullptr, options) : nullptr);
  if (!printImage(choice, numbers)) return;
  const Object taken = own(proj_trans_get_last_used_operation(choice.get()));
  double west = 0, south = 0, east = 0, north = 0;
  proj_get_area_of_use(nullptr, taken.get(), &west, &south, &east, &north, nullptr);
  std::cout << '\t' << proj_coordoperation_get_accuracy(nullptr, taken.get()) << '\t' << west << ' ' << south
            << ' ' << east << ' ' << north << '\t' << proj_get_name(taken.get());
}

std::string codeOf(const Object& object) {
  const char* code = object ? proj_get_id_code(object.get(), 0) : nullptr;
  return code == nullptr ? "none" : std::string(proj_get_id_auth_name(object.get(), 0)) + ':' + code;
}

void listOperations(const std::string& authority) {
  for (const PJ_TYPE type : {PJ_TYPE_TRANSFORMATION, PJ_TYPE_CONCATENATED_OPERATION}) {
    char** codes = proj_get_codes_from_database(nullptr, authority.c_str(), type, 0);
    for (char** code = codes; *code != nullptr; code++) {
      const Object operation = own(proj_create_from_database(nullptr, authority.c_str(), *code,
                                                             PJ_CATEGORY_COORDINATE_OPERATION, 0, nullptr));
      if (!operation) continue;
      double west = 0, south = 0, east = 0, north = 0;
      proj_get_area_of_use(nullptr, operation.get(), &west, &south, &east, &north, nullptr);
      std::cout << authority << ':' << *code << ' '
                << codeOf(own(proj_get_source_crs(nullptr, operation.get()))) << ' '
                << codeOf(own(proj_get_target_crs(nullptr, operation.get()))) << ' ' << west << ' ' << south
                << ' ' << east << ' ' << north << '\t';
    }
    proj_string_list_destroy(codes);
  }
}

// Opening an operation's files takes far longer than a point does, so the last one is kept.
const Object& remembered(const std::string& text) {
  static std::string lastText;
  static Object last = own(nullptr);
  if (text != lastText) last = create(text);
  lastText = text;
  if (last) proj_errno_reset(last.get());
  return last;
}

void printFactors(const Object& system, const std::string& numbers) {
  double longitude = 0, latitude = 0;
  std::istringstream(numbers) >> longitude >> latitude;
  if (!system) return;
  const PJ_FACTORS f =
      proj_factors(system.get(), proj_coord(proj_torad(longitude), proj_torad(latitude), 0, 0));
  if (proj_errno(system.get()) != 0) return;
  std::cout << f.meridional_scale << ' ' << f.parallel_scale << ' ' << f.areal_scale << ' '
            << f.meridian_convergence << ' ' << f.angular_distortion << ' ' << f.meridian_parallel_angle
            << ' ' << f.tissot_semimajor << ' ' << f.tissot_semiminor;
}

void exportSystem(const Object& system) {
  if (!system) return;
  double west = 0, south = 0, east = 0, north = 0;
  proj_get_area_of_use(nullptr, system.get(), &west, &south, &east, &north, nullptr);
  std::cout << west << ' ' << south << ' ' << east << ' ' << north;
  const char* options[] = {"MULTILINE=NO", nullptr};
  for (const PJ_WKT_TYPE type : {PJ_WKT1_GDAL, PJ_WKT1_ESRI, PJ_WKT2_2019}) {
    const char* text = proj_as_wkt(nullptr, system.get(), type, options);
    std::cout << '\t' << (text == nullptr ? "" : text);
  }
}

}  // namespace

int main() {
  proj_log_level(nullptr, PJ_LOG_NONE);
  std::cout.precision(17);
  for (std::string line; std::getline(std::cin, line); std::cout << '\n') {
    std::vector<std::string> fields;
    std::istringstream in(line);
    for (std::string field; std::getline(in, field, '\t');) fields.push_back(field);
    fields.resize(4);
    if (fields[0] == "apply") printImages(create(fields[1]), fields[2]);
    if (fields[0] == "between") printImages(between(create(fields[1]), create(fields[2])), fields[3]);
    if (fields[0] == "project") project(create(fields[1]), fields[2]);
    if (fields[0] == "choose") choose(create(fields[1]), create(fields[2]), fields[3]);
    if (fields[0] == "run") printImage(remembered(fields[1]), fields[2]);
    if (fields[0] == "factors") printFactors(create(fields[1]), fields[2]);
    if (fields[0] == "list") listOperations(fields[1]);
    if (fields[0] == "export") exportSystem(create(fields[1]));
  }
}
