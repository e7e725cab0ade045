find_package(benchmark REQUIRED)

file(GLOB benchmark_sources CONFIGURE_DEPENDS *.cc)
add_executable(trust-benchmark ${benchmark_sources})
trust_unite(trust-benchmark)
trust_ns3_targets(star_libraries point-to-point)
target_link_libraries(trust-benchmark PRIVATE trust ${star_libraries} benchmark::benchmark)

if(TARGET trust-python)
  add_dependencies(trust-benchmark trust-python trust-median)
  target_compile_definitions(trust-benchmark PRIVATE
                             TRUST_MEDIAN_LIBRARY="$<TARGET_FILE:trust-median>"
                             TRUST_MEDIAN_SCRIPT="${trust_root}/contrib/my-python-model/median.py")
endif()
