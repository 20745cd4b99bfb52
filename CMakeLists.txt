cmake_minimum_required(VERSION 3.22)
project(catabs VERSION 0.1.0 LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

option(CATABS_WERROR "Treat compiler warnings as errors" OFF)
option(CATABS_TESTS "Build the tests" ON)

include(cmake/Dependencies.cmake)
include(cmake/PinnedZ3.cmake)
include(cmake/Layers.cmake)
add_subdirectory(cpp)

if(CATABS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
