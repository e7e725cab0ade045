# A project outside the checkout, which uses the module as installed or, given a URL, from git.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C CXX)

if(TRUST_URL)
  include(FetchContent)
  FetchContent_Declare(trust GIT_REPOSITORY "${TRUST_URL}" GIT_TAG "${TRUST_TAG}")
  FetchContent_MakeAvailable(trust)
else()
  find_package(trust REQUIRED)
endif()

add_executable(scenario trust-first.cc)
target_link_libraries(scenario PRIVATE trust::trust)
