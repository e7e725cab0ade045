# A trust model of your own, as a plugin. Copy this folder anywhere, then:
#   cmake -S . -B build && cmake --build build && ctest --test-dir build
#   trust-sim --plugin=build/libmy-model.so --model=median
#   trust-study run study.toml --out results
cmake_minimum_required(VERSION 3.21)
project(my-model LANGUAGES C CXX)

find_package(trust REQUIRED)
add_library(my-model MODULE median.cc)
target_link_libraries(my-model PRIVATE trust::trust)

find_package(GTest)
if(GTest_FOUND)
  enable_testing()
  add_executable(median-test median-test.cc median.cc)
  target_link_libraries(median-test PRIVATE trust::trust GTest::gtest_main)
  add_test(NAME median-test COMMAND median-test)
endif()
