pybind11_add_module(_core MODULE NO_EXTRAS)
pitcut_compile_options(_core)
pitcut_add_directories(_core .)
# Each unit pays for pybind11's headers, so there is always just one.
set_target_properties(_core PROPERTIES UNITY_BUILD ON)
# It only passes arguments on, so optimising it further would only slow the build.
target_compile_options(_core PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O1>)
target_link_libraries(_core PRIVATE pitcut::pitcut fmt::fmt)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # The module's copy of the library must not mix with another in the same process.
  target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
endif()
install(TARGETS _core LIBRARY DESTINATION pitcut COMPONENT python EXCLUDE_FROM_ALL)
