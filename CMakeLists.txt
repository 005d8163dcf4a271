cmake_minimum_required(VERSION 3.20)
# LLVM's package file tests for C libraries, so C must be enabled.
project(Cutless VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Compiler from first-order proof schemata to proof certificates")

option(CUTLESS_WERROR "Treat warnings as errors" OFF)
option(CUTLESS_SANITIZE "Build with ASan, UBSan and assertions" OFF)
option(CUTLESS_UNITY "Compile the sources of each folder as one unit" ON)
option(CUTLESS_FUZZ "Build the libFuzzer targets; needs clang++" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
include(GNUInstallDirs)

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE_PROGRAM})
endif()

find_package(LLVM CONFIG REQUIRED)
if(LLVM_VERSION_MAJOR LESS 14)
  message(FATAL_ERROR "cutless needs LLVM 14 or newer; set LLVM_DIR")
endif()
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(Threads REQUIRED)
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

# What every target is compiled and linked with.
add_library(CutlessBase INTERFACE)
target_compile_features(CutlessBase INTERFACE cxx_std_20)
target_include_directories(CutlessBase INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(CutlessBase SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(CutlessBase INTERFACE LLVMSupport Boost::headers Threads::Threads)
set_target_properties(CutlessBase PROPERTIES EXPORT_NAME Base)
install(TARGETS CutlessBase EXPORT Cutless)
add_compile_definitions(CUTLESS_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers
                    $<$<BOOL:${CUTLESS_WERROR}>:-Werror>)

# GCC sees both of these where there is none, in LLVM's and its own headers.
add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized;-Wno-restrict>")

if(CUTLESS_SANITIZE)
  # LLVM's libraries may be built without the type information that vptr needs.
  set(sanitizers -fsanitize=address,undefined -fno-sanitize=vptr -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -O1 -g1 -UNDEBUG)
  add_link_options(${sanitizers})
endif()
if(CUTLESS_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# For code in which no run spends its time. It compiles a quarter faster.
set(cold_options $<$<CONFIG:Release>:-O1>)

# cutless_library(Name [COLD|HOT] DEPENDS Other...) builds all of lib/Name, subfolders too.
function(cutless_library name)
  cmake_parse_arguments(ARG "COLD;HOT" "" "DEPENDS" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/lib/${name}/*.cpp)
  list(TRANSFORM ARG_DEPENDS PREPEND Cutless)
  add_library(Cutless${name} STATIC ${sources})
  # A source takes less time than the headers of LLVM and the templates that it
  # shares with its neighbours. So a folder is one unit, and so is a cold library.
  set_target_properties(Cutless${name} PROPERTIES UNITY_BUILD ${CUTLESS_UNITY} UNITY_BATCH_SIZE 0)
  if(ARG_COLD)
    target_compile_options(Cutless${name} PRIVATE ${cold_options})
  else()
    set_target_properties(Cutless${name} PROPERTIES UNITY_BUILD_MODE GROUP)
    foreach(source ${sources})
      cmake_path(GET source PARENT_PATH folder)
      cmake_path(GET folder FILENAME folder)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
    endforeach()
  endif()
  # GCC's defaults are for smaller units. It would collect its garbage too often,
  # and stop inlining before it has come to the inner loops.
  if(CUTLESS_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(Cutless${name} PRIVATE --param=ggc-min-heapsize=524288
                           $<$<BOOL:${ARG_HOT}>:--param=inline-unit-growth=100>)
  endif()
  # A header in lib/ is not installed. Another library names it from there.
  target_include_directories(Cutless${name} PRIVATE
    ${PROJECT_SOURCE_DIR}/lib/${name} ${PROJECT_SOURCE_DIR}/lib)
  target_link_libraries(Cutless${name} PUBLIC CutlessBase ${ARG_DEPENDS})
  set_target_properties(Cutless${name} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS Cutless${name} EXPORT Cutless)
endfunction()

# cutless_tool(name Library) builds all of tools/name.
function(cutless_tool name library)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tools/${name}/*.cpp)
  add_executable(${name} ${sources})
  target_compile_options(${name} PRIVATE ${cold_options})
  target_link_libraries(${name} PRIVATE Cutless${library})
  install(TARGETS ${name})
  install(FILES ${name}/${name}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES completion.bash RENAME ${name}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endfunction()

add_subdirectory(lib)
add_subdirectory(tools)
add_subdirectory(test)
include(utils/package/Package.cmake)
