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

# The install test builds this against the installed headers; the linters see it here.
add_library(released OBJECT EXCLUDE_FROM_ALL Released/Inputs/program.cpp Released/Inputs/outside.cpp)
target_link_libraries(released PRIVATE CutlessBase)
