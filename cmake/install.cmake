# cmake --install, and the Debian package.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ammix)

install(TARGETS ammix_shared ammix_static EXPORT ammix)
install(DIRECTORY models/include/ TYPE INCLUDE)
install(EXPORT ammix NAMESPACE ammix:: FILE ammixConfig.cmake DESTINATION ${package_folder})
# A later release keeps all that an earlier one had.
write_basic_package_version_file(${generated}/ammixConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${generated}/ammixConfigVersion.cmake DESTINATION ${package_folder})

# Relative to its own place, so that it is right under any prefix.
file(RELATIVE_PATH pkgconfig_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(packaging/ammix.pc.in ${generated}/ammix.pc @ONLY)
install(FILES ${generated}/ammix.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(AMMIX_BUILD_PROGRAM)
    add_custom_command(OUTPUT ${generated}/ammix.1
        COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION}
                -DOUTPUT=${generated}/ammix.1 -P ${PROJECT_SOURCE_DIR}/cmake/man_page.cmake
        DEPENDS bench/help.txt packaging/ammix.1.in cmake/man_page.cmake VERBATIM)
    add_custom_target(man_page ALL DEPENDS ${generated}/ammix.1)
    install(TARGETS ammix)
    install(FILES ${generated}/ammix.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES packaging/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME ammix)
    install(DIRECTORY docs examples TYPE DOC PATTERN build EXCLUDE)
    install(FILES README.md TYPE DOC)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ammix maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox (>= 5.4) | gnuplot-qt (>= 5.4) | gnuplot-x11 (>= 5.4)")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS curl)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-liberation)
include(CPack)
