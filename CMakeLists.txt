if(COMMAND build_lib)
  # Inside an ns-3 tree. ns-3 finds a module's dependencies by scanning this file for their names.
  include(cmake/in-tree.cmake)
  build_lib(
    LIBNAME trust
    SOURCE_FILES ${trust_sources}
    HEADER_FILES ${trust_headers}
    LIBRARIES_TO_LINK
      ${libcore}
      ${libnetwork}
      ${libinternet}
      ${libmobility}
      ${libpropagation}
      ${libenergy}
      ${libwifi}
      ${libaodv}
      ${libolsr}
      ${libdsdv}
      ${TRUST_BOOST_IOSTREAMS}
      ${CMAKE_DL_LIBS}
    TEST_SOURCES test/trust-test-suite.cc
  )
  if(TARGET ${libtrust}-obj)
    trust_unite(${libtrust}-obj)
  else()
    trust_unite(${libtrust})
  endif()
  if(TRUST_PYTHON AND NOT NS3_STATIC AND NOT NS3_MONOLIB)
    set(trust_library ${libtrust})
    set(trust_library_dir "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")
    add_subdirectory(python)
  endif()
  if(TRUST_TESTS)
    add_subdirectory(test)
  endif()
else()
  cmake_minimum_required(VERSION 3.21)
  file(STRINGS model/support/trust-version.h version_line REGEX "TRUST_VERSION = ")
  string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
  project(trust VERSION ${version} LANGUAGES C CXX)
  include(cmake/standalone.cmake)
endif()
