configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)

# Without CUTLESS_FUZZ these are not built, but the linters see them.
function(cutless_fuzzer extension source library)
  set(name cutless-fuzz-${extension})
  add_executable(${name} Fuzz/Inputs/${source}.cpp)
  target_compile_definitions(${name} PRIVATE FUZZ_EXTENSION="${extension}")
  target_link_libraries(${name} PRIVATE Cutless${library} -fsanitize=fuzzer)
  if(NOT CUTLESS_FUZZ)
    set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

foreach(extension schema lkir lks rs)
  cutless_fuzzer(${extension} Source Driver)
endforeach()
cutless_fuzzer(acnf Certificate Checker)
cutless_fuzzer(tstp Derivation Verify)

# The install test builds these against the installed headers; the linters see them here.
add_library(released OBJECT EXCLUDE_FROM_ALL Released/Inputs/program.cpp Released/Inputs/outside.cpp
            Released/Inputs/second.cpp)
target_link_libraries(released PRIVATE CutlessBase)

# Tests of the libraries from within. utils/test builds them; quickstart does not.
foreach(program Indexes Sorts)
  string(TOLOWER cutless-test-${program} name)
  add_executable(${name} EXCLUDE_FROM_ALL Library/Inputs/${program}.cpp)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/lib ${PROJECT_SOURCE_DIR}/lib/Refute)
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE CutlessDriver)
  list(APPEND test_programs ${name})
endforeach()
add_custom_target(test-programs DEPENDS ${test_programs})
