# The folders are the source list. Headers directly in model/ and helper/ are public; those in
# subfolders are private and are not installed.
get_filename_component(trust_root "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)
file(GLOB_RECURSE trust_sources CONFIGURE_DEPENDS RELATIVE "${trust_root}"
     "${trust_root}/model/*.cc" "${trust_root}/helper/*.cc")
file(GLOB trust_headers CONFIGURE_DEPENDS RELATIVE "${trust_root}"
     "${trust_root}/model/*.h" "${trust_root}/helper/*.h")
file(GLOB trust_examples CONFIGURE_DEPENDS "${trust_root}/examples/*.cc")
