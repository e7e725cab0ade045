# A workload of your own, as a plugin. Copy this folder anywhere, then:
#   cmake -S . -B build && cmake --build build
#   trust-study run study.toml --out results
cmake_minimum_required(VERSION 3.21)
project(my-workload LANGUAGES C CXX)

find_package(trust REQUIRED)
add_library(my-workload MODULE road-events.cc)
target_link_libraries(my-workload PRIVATE trust::trust)
