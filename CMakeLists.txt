# For cmake-js; binding.gyp is the default build. Both read native/sources.txt.
cmake_minimum_required(VERSION 3.16)
project(geoshift CXX)

file(STRINGS native/sources.txt sources)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS native/sources.txt)
add_library(geoshift SHARED ${sources} ${CMAKE_JS_SRC})
set_target_properties(geoshift PROPERTIES PREFIX "" SUFFIX ".node" CXX_VISIBILITY_PRESET hidden)
target_compile_features(geoshift PRIVATE cxx_std_20)
target_compile_definitions(geoshift PRIVATE NAPI_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
target_include_directories(geoshift PRIVATE native ${CMAKE_JS_INC})
find_package(Threads REQUIRED)
target_link_libraries(geoshift PRIVATE Threads::Threads ${CMAKE_JS_LIB})

if(MSVC)
  target_compile_options(geoshift PRIVATE /utf-8)
  if(CMAKE_JS_NODELIB_DEF AND CMAKE_JS_NODELIB_TARGET)
    execute_process(COMMAND ${CMAKE_AR} /def:${CMAKE_JS_NODELIB_DEF} /out:${CMAKE_JS_NODELIB_TARGET} ${CMAKE_STATIC_LINKER_FLAGS})
  endif()
else()
  # Contraction would let the compiler round one point differently in two loops.
  target_compile_options(geoshift PRIVATE -O2 -ffp-contract=off -fno-math-errno)
endif()
