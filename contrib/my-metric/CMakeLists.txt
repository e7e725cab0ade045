# A metric of your own, as a plugin. Copy this folder anywhere, then:
#   cmake -S . -B build && cmake --build build
#   trust-study run study.toml --out results
cmake_minimum_required(VERSION 3.21)
project(my-metric LANGUAGES C CXX)

find_package(trust REQUIRED)
add_library(my-metric MODULE regret.cc)
target_link_libraries(my-metric PRIVATE trust::trust)
