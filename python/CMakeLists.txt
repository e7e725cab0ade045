# The library that runs Python plugins. The module loads it on demand from its own folder, and is
# built without it where something is missing.
if(NOT Python3_EXECUTABLE AND EXISTS /etc/debian_version AND EXISTS /usr/bin/python3)
  set(Python3_EXECUTABLE /usr/bin/python3) # Debian's NumPy is for it alone.
endif()
find_package(Python3 3.10 QUIET COMPONENTS Interpreter Development.Embed)
find_path(TRUST_PYBIND11_INCLUDE pybind11/pybind11.h PATHS "${Python3_SITELIB}/pybind11/include")
if(NOT Python3_FOUND OR NOT TRUST_PYBIND11_INCLUDE)
  message(NOTICE "Python plugins are left out. They need Python 3.10 or later with its headers, and "
                 "pybind11. On Debian or Ubuntu: apt-get install python3-dev pybind11-dev.")
  return()
endif()

file(GLOB bridge_sources CONFIGURE_DEPENDS bridge/*.cc)
add_library(trust-python MODULE ${bridge_sources})
trust_unite(trust-python)
set_target_properties(trust-python PROPERTIES OUTPUT_NAME ns3-trust-python SUFFIX .so
                      CXX_VISIBILITY_PRESET hidden INSTALL_RPATH "$ORIGIN"
                      LIBRARY_OUTPUT_DIRECTORY "${trust_library_dir}")
target_include_directories(trust-python SYSTEM PRIVATE "${TRUST_PYBIND11_INCLUDE}")
target_compile_definitions(trust-python PRIVATE TRUST_PYTHON_EXECUTABLE="${Python3_EXECUTABLE}")
foreach(name prefix exec_prefix)
  execute_process(COMMAND "${Python3_EXECUTABLE}" -c "import sys; print(sys.base_${name})"
                  OUTPUT_VARIABLE folder OUTPUT_STRIP_TRAILING_WHITESPACE)
  string(TOUPPER ${name} name)
  target_compile_definitions(trust-python PRIVATE TRUST_PYTHON_${name}="${folder}")
endforeach()
target_link_libraries(trust-python PRIVATE ${trust_library} Python3::Python)

set(packages python3/dist-packages)
file(MAKE_DIRECTORY "${trust_library_dir}/${packages}")
file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/ns3_trust" "${trust_library_dir}/${packages}/ns3_trust"
     SYMBOLIC)
install(TARGETS trust-python LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}")
install(DIRECTORY ns3_trust DESTINATION "${CMAKE_INSTALL_LIBDIR}/${packages}"
        PATTERN __pycache__ EXCLUDE)
