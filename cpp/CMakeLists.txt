set(CMAKE_UNITY_BUILD ${CATABS_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# Each layer uses only those above it.
catabs_layer(support LINKS fmt::fmt Threads::Threads)
catabs_layer(chc USES support LINKS PkgConfig::GMP)
catabs_layer(smt USES chc LINKS ${Z3_LIBRARY})
catabs_layer(syntax USES chc)
catabs_layer(formats USES chc LINKS nlohmann_json::nlohmann_json)

catabs_layer(load USES syntax formats LINKS swipl::libswipl)
include(../cmake/EmbeddedProlog.cmake)
catabs_embed_standard_library(catabs_load)
catabs_embed_boot_state(catabs_load)

catabs_layer(cata USES smt formats)
catabs_layer(transform USES cata)
catabs_layer(certify USES smt formats)
catabs_layer(refute USES smt)
catabs_layer(invariant USES smt)
catabs_layer(induction USES smt)
catabs_layer(abstraction USES transform invariant)

catabs_layer(backend USES smt formats)

catabs_layer(solve USES transform certify refute invariant induction abstraction backend)
catabs_layer(report USES solve)
set_source_files_properties(report/version.cpp PROPERTIES COMPILE_DEFINITIONS "CATABS_VERSION=\"${PROJECT_VERSION}\"")

# The hosts. `hosts` is what scripts/catabs builds: the program and the foreign library.
catabs_host(catabs cli PROGRAM LINKS CLI11::CLI11)
# glibc's allocator scatters the terms of a large problem, which then misses the cache. A library leaves
# the choice to its host.
if(MIMALLOC_LIBRARY AND NOT CATABS_SANITIZE AND NOT CATABS_FUZZ)
  target_link_libraries(catabs PRIVATE ${MIMALLOC_LIBRARY})
  target_compile_definitions(catabs PRIVATE CATABS_MIMALLOC)
  # Inlined into its callers, the operator would look mismatched to the compiler.
  set_source_files_properties(cli/allocation.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
catabs_host(catabs4pl swipl MODULE)
set_target_properties(catabs4pl PROPERTIES PREFIX "")
add_custom_target(hosts)
add_dependencies(hosts catabs catabs4pl)

catabs_host(catabs_api api SHARED)
