cmake_minimum_required(VERSION 3.22)

# pack.pl must state the version, so it is the one place that does.
file(STRINGS pack.pl version REGEX "^version")
string(REGEX MATCH "[0-9][0-9.]*[0-9]" version "${version}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS pack.pl)

# -O3 takes longer to build and gains nothing here.
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of the default build")
project(catabs VERSION ${version} DESCRIPTION "Verifier for constrained Horn clauses over datatypes" LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Options.cmake)
include(cmake/Dependencies.cmake)
include(cmake/PinnedZ3.cmake)
include(cmake/Layers.cmake)
add_subdirectory(cpp)
# No other layer sees Z3's headers.
target_include_directories(catabs_smt SYSTEM PRIVATE "${Z3_INCLUDE_DIR}")

if(CATABS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(CATABS_INSTALL)
  include(cmake/Install.cmake)
else()
  install(CODE "")
endif()
