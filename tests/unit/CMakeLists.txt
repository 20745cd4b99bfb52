find_package(doctest REQUIRED)

add_library(catabs_test_main STATIC main.cpp)
target_link_libraries(catabs_test_main PUBLIC doctest::doctest catabs_support catabs_warnings)
target_include_directories(catabs_test_main PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(catabs_test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
# Optimising the tests would take longer than running them.
target_compile_options(catabs_test_main PUBLIC -O0)

# One program for each folder. They run in the project's root.
file(GLOB entries CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *)
foreach(folder IN LISTS entries)
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  if(sources)
    add_executable(test_${folder} ${sources})
    target_link_libraries(test_${folder} PRIVATE catabs_test_main catabs_api)
    add_test(NAME unit.${folder} COMMAND test_${folder} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  endif()
endforeach()

# The installed interface, compiled in so that the program holds one copy of the layers.
target_sources(test_library PRIVATE "${PROJECT_SOURCE_DIR}/cpp/library/catabs.cpp")
