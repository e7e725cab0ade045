# What the module needs before build_lib, inside an ns-3 tree.
get_filename_component(trust_folder "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
if(NOT trust_folder STREQUAL "trust")
  message(FATAL_ERROR "ns-3 names a module after its folder. Rename ${CMAKE_CURRENT_SOURCE_DIR} "
                      "to contrib/trust, and configure again.")
endif()

include("${CMAKE_CURRENT_LIST_DIR}/sources.cmake")
trust_record_ns3_version("${NS3_VER}")

# Plain paths, since build_lib takes no imported targets in some releases.
find_path(TRUST_BOOST_INCLUDE boost/iostreams/filter/gzip.hpp)
find_library(TRUST_BOOST_IOSTREAMS boost_iostreams)
if(NOT TRUST_BOOST_INCLUDE OR NOT TRUST_BOOST_IOSTREAMS)
  message(FATAL_ERROR "${trust_needs_boost}")
endif()
include_directories(SYSTEM "${TRUST_BOOST_INCLUDE}")
