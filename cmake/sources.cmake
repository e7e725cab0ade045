# The folders are the source list, here and in wscript. Headers directly in model/ and helper/ are
# public; those in subfolders are private and are not installed.
get_filename_component(trust_root "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)
file(GLOB_RECURSE trust_sources CONFIGURE_DEPENDS RELATIVE "${trust_root}"
     "${trust_root}/model/*.cc" "${trust_root}/helper/*.cc")
file(GLOB trust_headers CONFIGURE_DEPENDS RELATIVE "${trust_root}"
     "${trust_root}/model/*.h" "${trust_root}/helper/*.h")
file(GLOB trust_examples CONFIGURE_DEPENDS "${trust_root}/examples/*.cc")


option(TRUST_TESTS "Build the unit tests (needs GoogleTest)" OFF)
option(TRUST_PYTHON "Build the library that runs Python plugins, if Python and pybind11 are found" ON)
option(TRUST_UNITY "Compile each folder as one unit" ON)
set(trust_needs_boost "trust needs Boost 1.71 or later, with Iostreams. On Debian or Ubuntu: \
apt-get install libboost-dev libboost-iostreams-dev. If it is elsewhere, set CMAKE_PREFIX_PATH.")

# Compile the sources of each folder as one unit; model/models and helper/readers take in their
# subfolders. ns-3's headers take longer to parse than most of our files, so this makes a clean
# build, and clang-tidy, several times faster.
function(trust_unite target)
  if(NOT TRUST_UNITY OR CMAKE_VERSION VERSION_LESS 3.18)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cc$")
  foreach(source IN LISTS sources)
    string(REGEX REPLACE "^((model|helper)/[^/]+)/.*/" "\\1/" flattened "${source}")
    get_filename_component(folder "${flattened}" DIRECTORY)
    get_filename_component(folder "${folder}" NAME)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${folder}")
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

function(trust_record_ns3_version version)
  set_source_files_properties(helper/scenario/trust-run-record.cc PROPERTIES
                              COMPILE_DEFINITIONS "TRUST_NS3_VERSION=\"${version}\"")
endfunction()
