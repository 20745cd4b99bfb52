add_library(catabs_warnings INTERFACE)
target_compile_options(catabs_warnings INTERFACE -Wall -Wextra -Wpedantic -Wshadow
                       -Wno-missing-field-initializers $<$<BOOL:${CATABS_WERROR}>:-Werror>)

# catabs_layer(name [USES layers...] [LINKS libraries...]) makes the library catabs_<name> from cpp/<name>/.
function(catabs_layer name)
  cmake_parse_arguments(ARG "" "" "USES;LINKS" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/cpp/${name}/*.cpp")
  list(TRANSFORM ARG_USES PREPEND catabs_)
  add_library(catabs_${name} STATIC ${sources})
  target_include_directories(catabs_${name} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp>")
  target_link_libraries(catabs_${name} PUBLIC ${ARG_USES} ${ARG_LINKS}
                        PRIVATE $<BUILD_INTERFACE:catabs_warnings>)
endfunction()

# catabs_host(target folder PROGRAM|SHARED|MODULE [LINKS libraries...]) links cpp/<folder>/ with all the layers,
# into the top of the build tree. A library doesn't export the layers' symbols.
function(catabs_host target folder kind)
  cmake_parse_arguments(ARG "" "" "LINKS" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/cpp/${folder}/*.cpp")
  if(kind STREQUAL "PROGRAM")
    add_executable(${target} ${sources})
  else()
    add_library(${target} ${kind} ${sources})
    target_link_options(${target} PRIVATE LINKER:--exclude-libs,ALL)
  endif()
  target_link_libraries(${target} PRIVATE catabs_report catabs_load catabs_warnings ${ARG_LINKS})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}"
                        LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endfunction()
