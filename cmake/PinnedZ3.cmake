# Puts the pinned Z3 under z3/ in the build tree: the CHC solver, and the library with its headers. Without it
# catabs uses the system's, so a failure here is a warning, and the next configuration tries again.
# Sets Z3_LIBRARY and Z3_INCLUDE_DIR.
set(CATABS_Z3_SOURCE "$ENV{CATABS_Z3_SOURCE}" CACHE FILEPATH
    "A z3-solver wheel or a z3 executable to take instead of downloading the pinned wheel")
set(CATABS_PINNED_Z3 "${PROJECT_BINARY_DIR}/z3/bin/z3")
set(CATABS_PINNED_LIBZ3 "${PROJECT_BINARY_DIR}/z3/lib/libz3.so")

# Sets `wheel`, or leaves it empty and sets `failure`.
function(download_z3_wheel requirements folder)
  find_program(CATABS_PIP NAMES pip3 pip)
  if(NOT CATABS_PIP)
    set(failure "pip is not installed" PARENT_SCOPE)
    return()
  endif()
  message(STATUS "Downloading the pinned Z3 with pip")
  execute_process(
    COMMAND "${CATABS_PIP}" download --quiet --no-input --no-deps --only-binary :all: --require-hashes
            --disable-pip-version-check --retries 1 --timeout 30 --requirement "${requirements}" --dest "${folder}"
    TIMEOUT 600 RESULT_VARIABLE status OUTPUT_QUIET ERROR_VARIABLE errors)
  if(status EQUAL 0)
    file(GLOB wheel "${folder}/*.whl")
    set(wheel "${wheel}" PARENT_SCOPE)
  else()
    string(REGEX MATCH "ERROR: [^\n]*" cause "${errors}")
    set(failure "pip failed (${status}) ${cause}" PARENT_SCOPE)
  endif()
endfunction()

function(provide_pinned_z3)
  set(requirements "${PROJECT_SOURCE_DIR}/cmake/z3-requirements.txt")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${requirements}")
  file(SHA256 "${requirements}" pin)
  set(origin "${pin} ${CATABS_Z3_SOURCE}")
  if(EXISTS "${CATABS_PINNED_Z3}" AND origin STREQUAL CATABS_Z3_ORIGIN)
    return()
  endif()

  set(scratch "${PROJECT_BINARY_DIR}/z3/download")
  file(REMOVE_RECURSE "${PROJECT_BINARY_DIR}/z3")
  set(wheel "")
  set(executable "")
  set(failure "its executable does not run on this machine")
  if(NOT CATABS_Z3_SOURCE)
    download_z3_wheel("${requirements}" "${scratch}")
  elseif(NOT EXISTS "${CATABS_Z3_SOURCE}")
    set(failure "CATABS_Z3_SOURCE names no file: ${CATABS_Z3_SOURCE}")
  elseif(CATABS_Z3_SOURCE MATCHES "\\.whl$")
    set(wheel "${CATABS_Z3_SOURCE}")
  else()
    file(REAL_PATH "${CATABS_Z3_SOURCE}" executable)
  endif()
  if(wheel)
    file(ARCHIVE_EXTRACT INPUT "${wheel}" DESTINATION "${scratch}" PATTERNS "*/bin/z3" z3/lib/libz3.so "z3/include/*")
    file(GLOB executable "${scratch}/*/data/bin/z3")
  endif()

  set(status 1)
  if(executable)
    file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/z3/bin")
    file(COPY_FILE "${executable}" "${CATABS_PINNED_Z3}")
    file(CHMOD "${CATABS_PINNED_Z3}" PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
         WORLD_READ WORLD_EXECUTE)
    execute_process(COMMAND "${CATABS_PINNED_Z3}" --version RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
  endif()
  # The library was built with the executable, so it runs where that does.
  if(status EQUAL 0 AND wheel)
    file(RENAME "${scratch}/z3/lib" "${PROJECT_BINARY_DIR}/z3/lib")
    file(RENAME "${scratch}/z3/include" "${PROJECT_BINARY_DIR}/z3/include")
    file(GLOB headers "${PROJECT_BINARY_DIR}/z3/include/*")
    file(TOUCH "${CATABS_PINNED_LIBZ3}" ${headers}) # What was built with another Z3 is out of date.
  endif()
  file(REMOVE_RECURSE "${scratch}")
  if(status EQUAL 0)
    set(CATABS_Z3_ORIGIN "${origin}" CACHE INTERNAL "What z3/bin/z3 was made from")
  else()
    file(REMOVE "${CATABS_PINNED_Z3}")
    message(WARNING "The pinned Z3 could not be had: ${failure}.\n"
            "catabs will use the system's libz3 and the z3 on PATH. Before version 4.12 it lacks global guidance and proves only "
            "about three quarters as much. Set CATABS_Z3 to a newer z3, or configure again to retry.")
  endif()
endfunction()

provide_pinned_z3()
if(EXISTS "${CATABS_PINNED_LIBZ3}")
  set(Z3_LIBRARY "${CATABS_PINNED_LIBZ3}")
  set(Z3_INCLUDE_DIR "${PROJECT_BINARY_DIR}/z3/include")
else()
  find_library(Z3_LIBRARY z3 REQUIRED)
  find_path(Z3_INCLUDE_DIR z3++.h PATH_SUFFIXES z3 REQUIRED)
endif()
