add_subdirectory(unit)
if(CATABS_FUZZ)
  add_subdirectory(fuzz)
endif()

# The system's Python comes first, because it sees the system's jsonschema package.
find_program(CATABS_PYTHON python3 HINTS /usr/bin REQUIRED)

# swipl can load a sanitized library only if the sanitizer's runtime, and the C++ one that it wraps, come first.
set(swipl_preload "")
if(CATABS_SANITIZE)
  foreach(library libasan.so libstdc++.so)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${library} OUTPUT_VARIABLE path
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
    string(APPEND swipl_preload "${path} ")
  endforeach()
endif()

# Registers a test that runs in the project's root and finds the program through $CATABS.
function(catabs_script_test name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  set_tests_properties(${name} PROPERTIES TIMEOUT 900
                       ENVIRONMENT "CATABS=$<TARGET_FILE:catabs>;PYTHONDONTWRITEBYTECODE=1;SWIPL_PRELOAD=${swipl_preload}")
endfunction()

file(GLOB files CONFIGURE_DEPENDS prolog/*.plt)
foreach(file IN LISTS files)
  get_filename_component(name "${file}" NAME_WE)
  catabs_script_test(prolog.${name} env "LD_PRELOAD=${swipl_preload}"
                     "${SWIPL_EXECUTABLE}" -f none --no-packs --on-error=status
                     -p "library=${PROJECT_SOURCE_DIR}/prolog" -p "foreign=${PROJECT_BINARY_DIR}"
                     -g "consult('tests/prolog/${name}.plt')" -g run_tests -t halt)
endforeach()

file(GLOB files CONFIGURE_DEPENDS e2e/test_*.py)
foreach(file IN LISTS files)
  get_filename_component(name "${file}" NAME_WE)
  string(REGEX REPLACE "^test_" "" name "${name}")
  catabs_script_test(e2e.${name} "${CATABS_PYTHON}" -m unittest discover --verbose --start-directory tests/e2e
                     --pattern test_${name}.py)
endforeach()
