find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cc)
add_executable(trust-unit-tests ${unit_sources})
# Tests spend their time in the library, so optimising them only slows the build.
target_compile_options(trust-unit-tests PRIVATE -O0)
target_link_libraries(trust-unit-tests PRIVATE trust Boost::iostreams GTest::gtest_main)
gtest_discover_tests(trust-unit-tests DISCOVERY_MODE PRE_TEST)
