# Installs the library so that find_package(zedc) gives the target zedc::zedc.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/zedc)

install(TARGETS zedc EXPORT zedc INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY core/include/zedc TYPE INCLUDE)
install(EXPORT zedc NAMESPACE zedc:: FILE zedc-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(zedc-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/zedc-config-version.cmake DESTINATION ${package_folder})

install(FILES LICENSE TYPE DOC)
file(GLOB kissfft_licence ${ZEDC_KISSFFT_DIR}/COPYING* ${ZEDC_KISSFFT_DIR}/../COPYING* ${ZEDC_KISSFFT_DIR}/../LICENSE*)
install(FILES ${kissfft_licence} DESTINATION ${CMAKE_INSTALL_DOCDIR}/kissfft)
