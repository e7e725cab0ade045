find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS unit/*.cc)
add_executable(trust-unit-tests ${unit_sources})
trust_unite(trust-unit-tests)
# Tests spend their time in the library, so optimising them only slows the build.
target_compile_options(trust-unit-tests PRIVATE -O0)
target_compile_definitions(trust-unit-tests PRIVATE TRUST_SOURCE_DIR="${trust_root}")
if(COMMAND build_lib)
  # In an ns-3 tree, test.py runs the suite and the examples.
  target_link_libraries(trust-unit-tests PRIVATE ${libtrust} ${TRUST_BOOST_IOSTREAMS}
                        GTest::gtest_main)
  return()
endif()
target_link_libraries(trust-unit-tests PRIVATE trust Boost::iostreams GTest::gtest_main)
gtest_discover_tests(trust-unit-tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                     PROPERTIES LABELS unit)

add_executable(trust-test-runner trust-test-runner.cc trust-test-suite.cc)
target_compile_options(trust-test-runner PRIVATE -O0)
target_link_libraries(trust-test-runner PRIVATE trust)
add_test(NAME ns3-suite COMMAND trust-test-runner --suite=trust --verbose)

set(trust-routing-compare-flags --duration=30s)
foreach(source IN LISTS trust_examples)
  get_filename_component(name "${source}" NAME_WE)
  add_test(NAME example-${name} COMMAND ${name} ${${name}-flags})
  set_tests_properties(example-${name} PROPERTIES PASS_REGULAR_EXPRESSION "Trust traffic +[1-9]")
endforeach()

add_test(NAME own-application-follows-whitewashers
         COMMAND trust-own-application --providers=good:0.5,whitewash[Lifetime=3]:0.5)
set_tests_properties(own-application-follows-whitewashers PROPERTIES
                     PASS_REGULAR_EXPRESSION "Trust traffic +[1-9]")

add_library(trust-stale-plugin MODULE trust-stale-plugin.cc)
trust_ns3_targets(core_library core)
target_link_libraries(trust-stale-plugin PRIVATE ${core_library})
add_test(NAME stale-plugin-is-refused COMMAND trust-sim --plugin=$<TARGET_FILE:trust-stale-plugin>)
set_tests_properties(stale-plugin-is-refused PROPERTIES PASS_REGULAR_EXPRESSION "build it again")

if(NOT TARGET trust-python)
  add_test(NAME python-is-missed
           COMMAND trust-sim --plugin=${trust_root}/contrib/my-python-model/median.py)
  set_tests_properties(python-is-missed PROPERTIES PASS_REGULAR_EXPRESSION "install python3-dev")
endif()

add_subdirectory(release)
add_subdirectory(scripts)

# It fails if FlowMonitor and TrustMonitor disagree.
add_test(NAME flow-monitor-agrees COMMAND trust-csma-ipv6)

# The plugins of contrib/, as one, for the study tests.
add_library(trust-contrib MODULE ../contrib/my-discovery/newsletter.cc
            ../contrib/my-global-model/standing.cc ../contrib/my-metric/regret.cc)
set_target_properties(trust-contrib PROPERTIES UNITY_BUILD ${TRUST_UNITY})
target_compile_options(trust-contrib PRIVATE -O0)
target_link_libraries(trust-contrib PRIVATE trust)
add_library(trust-road-events MODULE ../contrib/my-workload/road-events.cc)
target_compile_options(trust-road-events PRIVATE -O0)
target_link_libraries(trust-road-events PRIVATE trust)

# Not built: it puts the template's test in the compile database, for clang-tidy.
add_library(trust-template OBJECT EXCLUDE_FROM_ALL ../contrib/my-model/median-test.cc)
target_link_libraries(trust-template PRIVATE trust GTest::gtest)
