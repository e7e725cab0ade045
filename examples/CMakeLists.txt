# Only an ns-3 tree reads this. It leaves out an example whose modules are not enabled.
foreach(source IN LISTS trust_examples)
  get_filename_component(name "${source}" NAME_WE)
  set(more_libraries "")
  if(name STREQUAL "trust-csma-ipv6")
    set(more_libraries ${libcsma} ${libflow-monitor})
  elseif(name STREQUAL "trust-routing-compare")
    set(more_libraries ${libapplications})
  endif()
  build_lib_example(NAME ${name} SOURCE_FILES ${name}.cc
                    LIBRARIES_TO_LINK ${libtrust} ${more_libraries})
endforeach()
