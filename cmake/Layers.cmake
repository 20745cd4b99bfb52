add_library(catabs_warnings INTERFACE)
target_compile_options(catabs_warnings INTERFACE -Wall -Wextra -Wpedantic -Wshadow
                       -Wno-missing-field-initializers $<$<BOOL:${CATABS_WERROR}>:-Werror>)

# catabs_layer(folder [USES layers...] [LINKS libraries...]) makes a library from cpp/<folder>/. A layer is named by
# the last part of its folder: engines/induction gives catabs_induction.
function(catabs_layer folder)
  get_filename_component(name "${folder}" NAME)
  cmake_parse_arguments(ARG "" "" "USES;LINKS" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/cpp/${folder}/*.cpp")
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
  target_link_libraries(${target} PRIVATE catabs_api catabs_warnings ${ARG_LINKS})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}"
                        LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endfunction()
