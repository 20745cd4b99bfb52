# A project of its own, built against an installed catabs:
#   cmake -S examples/embedding -B /tmp/embedding -DCMAKE_PREFIX_PATH=PREFIX && cmake --build /tmp/embedding
cmake_minimum_required(VERSION 3.22)
project(prove LANGUAGES CXX)

find_package(catabs 0.1 REQUIRED)
add_executable(prove prove.cpp)
target_link_libraries(prove PRIVATE catabs::catabs)
