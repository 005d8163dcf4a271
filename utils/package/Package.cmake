# What `cmake --install` and `cpack` put beside the tools and the libraries.

install(DIRECTORY include/cutless TYPE INCLUDE)
set(manual ${CMAKE_INSTALL_DATADIR}/doc/cutless)
install(FILES README.md DESTINATION ${manual})
install(DIRECTORY docs examples DESTINATION ${manual})

include(CMakePackageConfigHelpers)
set(config ${CMAKE_INSTALL_LIBDIR}/cmake/Cutless)
configure_file(${CMAKE_CURRENT_LIST_DIR}/CutlessConfig.cmake.in package/CutlessConfig.cmake @ONLY)
write_basic_package_version_file(package/CutlessConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT Cutless NAMESPACE Cutless:: FILE CutlessTargets.cmake DESTINATION ${config})
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${config})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME cutless)
set(CPACK_PACKAGE_CONTACT "The cutless project" CACHE STRING "The package's maintainer")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "eprover, cvc5, z3, coq, python3, llvm-${LLVM_VERSION_MAJOR}-dev, libboost-dev, libcadical-dev, libutf8proc-dev")
include(CPack)
