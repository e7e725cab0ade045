file(GLOB fuzz_sources CONFIGURE_DEPENDS *.cc)
if(NOT TRUST_SANITIZE OR NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  # Not built: it puts the files in the compile database, for clang-tidy.
  add_library(trust-fuzzers OBJECT EXCLUDE_FROM_ALL ${fuzz_sources})
  target_link_libraries(trust-fuzzers PRIVATE trust)
  return()
endif()

foreach(source IN LISTS fuzz_sources)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE trust)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  # Plays the seeds, and nothing more; utils/fuzz does the fuzzing.
  string(REPLACE trust-fuzz- "" target ${name})
  file(GLOB seeds seeds/${target}/*)
  add_test(NAME fuzz-seeds-${target} COMMAND ${name} ${seeds})
endforeach()
