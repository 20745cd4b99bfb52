add_library(catabs_warnings INTERFACE)
target_compile_options(catabs_warnings INTERFACE -Wall -Wextra -Wpedantic -Wshadow
                       -Wno-missing-field-initializers $<$<BOOL:${CATABS_WERROR}>:-Werror>)

# catabs_layer(name [USES layers...] [LINKS libraries...]) makes the library catabs_<name> from cpp/<name>/.
function(catabs_layer name)
  cmake_parse_arguments(ARG "" "" "USES;LINKS" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/cpp/${name}/*.cpp")
  list(TRANSFORM ARG_USES PREPEND catabs_)
  if(NOT sources)
    add_library(catabs_${name} INTERFACE)
    target_link_libraries(catabs_${name} INTERFACE ${ARG_USES} ${ARG_LINKS})
    return()
  endif()
  add_library(catabs_${name} STATIC ${sources})
  target_include_directories(catabs_${name} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp>")
  target_link_libraries(catabs_${name} PUBLIC ${ARG_USES} ${ARG_LINKS}
                        PRIVATE $<BUILD_INTERFACE:catabs_warnings>)
endfunction()
