# Dependencies point up this list. The checker has none.
cutless_library(Checker)
cutless_library(Support)
cutless_library(TPTP DEPENDS Support)
cutless_library(Verify DEPENDS TPTP)
cutless_library(Logic DEPENDS Support)
cutless_library(IR DEPENDS Logic)
cutless_library(Frontend DEPENDS IR)
cutless_library(Transforms DEPENDS IR)
cutless_library(Ceres DEPENDS IR)
cutless_library(Refute DEPENDS Ceres TPTP)
target_include_directories(CutlessRefute SYSTEM PUBLIC $<BUILD_INTERFACE:${CADICAL_INCLUDE_DIR}>)
target_link_libraries(CutlessRefute PUBLIC ${CADICAL_LIBRARY})
cutless_library(ACNF DEPENDS Refute)
cutless_library(Emit DEPENDS ACNF)
cutless_library(Driver DEPENDS Frontend Transforms Emit Checker)

file(GLOB viewer CONFIGURE_DEPENDS Emit/Viewer/*)
set(page ${CMAKE_CURRENT_BINARY_DIR}/ViewerPage.inc)
add_custom_command(
  OUTPUT ${page} DEPENDS ${viewer} VERBATIM
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${page} -P ${CMAKE_CURRENT_SOURCE_DIR}/Emit/Viewer/embed.cmake)
target_sources(CutlessEmit PRIVATE ${page})
target_include_directories(CutlessEmit PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
