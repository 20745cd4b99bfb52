if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
string(COMPARE EQUAL "${CMAKE_BUILD_TYPE}" Release is_release)
# pack_install/2 runs the tests and the install step of whatever it builds. A pack is used where it was built.
string(COMPARE EQUAL "$ENV{SWIPL_PACK_VERSION}" "" is_not_pack)

option(CATABS_TESTS "Build the tests" ${is_not_pack})
option(CATABS_INSTALL "Provide the install and package targets" ${is_not_pack})
option(CATABS_UNITY "Compile each layer and test program as one unit: a faster first build, slower rebuilds" ${is_release})
option(CATABS_WERROR "Treat compiler warnings as errors" $ENV{CATABS_WERROR})
option(CATABS_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(CATABS_FUZZ "Build the libFuzzer targets, with the sanitizers; needs Clang" OFF)

set(CMAKE_UNITY_BUILD ${CATABS_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

if(CATABS_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(CATABS_SANITIZE OR CATABS_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Without it, position-independent code can't inline one of our functions into another.
  add_compile_options(-fno-semantic-interposition)
  # GCC's optimiser raises these inside correct uses of the standard library.
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized -Wno-array-bounds -Wno-stringop-overflow
                      -Wno-stringop-overread -Wno-free-nonheap-object)
  # In a unity build GCC takes each source for a header, where anonymous namespaces are suspect.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-subobject-linkage>)
endif()
