find_package(doctest REQUIRED)

add_library(catabs_test_main STATIC main.cpp)
target_link_libraries(catabs_test_main PUBLIC doctest::doctest catabs_support catabs_warnings)
target_include_directories(catabs_test_main PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(catabs_test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
# Optimising the tests would take longer than running them.
target_compile_options(catabs_test_main PUBLIC -O0)

# One program for each folder, named after the layer that it tests. They run in the project's root.
foreach(layer support chc smt syntax formats load cata transform certify refute invariant induction abstraction backend
              solve report)
  file(GLOB sources CONFIGURE_DEPENDS "${layer}/*.cpp")
  if(sources)
    add_executable(test_${layer} ${sources})
    target_link_libraries(test_${layer} PRIVATE catabs_test_main catabs_${layer} catabs_load)
    add_test(NAME unit.${layer} COMMAND test_${layer} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  endif()
endforeach()
# What the search finds is replayed by the checker.
target_link_libraries(test_refute PRIVATE catabs_certify)
target_link_libraries(test_induction PRIVATE catabs_certify)
