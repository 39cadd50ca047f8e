# What `cmake --install` installs: the components `program` and `library`. `cpack` makes a Debian
# package of each.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

if(TARGET calque)
  set(described ${PROJECT_BINARY_DIR}/src/cli)
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
  install(TARGETS calque)
  install(FILES ${described}/calque.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${described}/calque.bash RENAME calque
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  # The folders in which zsh looks, under /usr/local and, on Debian, under /usr.
  install(FILES ${described}/_calque DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
  install(FILES ${described}/_calque DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
  install(FILES README.md TYPE DOC)
  install(FILES LICENSE RENAME copyright TYPE DOC)
  # The program holds code of these libraries, whose licences ask for their notices to go with it.
  foreach(package libantlr4-runtime-dev libcli11-dev nlohmann-json3-dev)
    install(FILES /usr/share/doc/${package}/copyright RENAME ${package}
      DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices OPTIONAL)
  endforeach()
  install(DIRECTORY docs examples TYPE DOC)
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/calque)
get_property(layers GLOBAL PROPERTY CALQUE_LAYERS)
foreach(layer IN LISTS layers ITEMS grammars)
  set_target_properties(calque_${layer} PROPERTIES EXPORT_NAME internal_${layer})
  install(TARGETS calque_${layer} EXPORT calque ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/calque)
endforeach()
set_target_properties(calque_api PROPERTIES EXPORT_NAME calque)
install(TARGETS calque_api EXPORT calque INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/calque TYPE INCLUDE)
install(FILES LICENSE RENAME copyright DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/libcalque-dev)
install(EXPORT calque NAMESPACE calque:: FILE calque-targets.cmake DESTINATION ${package_folder})
# Later releases of one major version keep the interface.
write_basic_package_version_file(calque-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/calque-config.cmake ${PROJECT_BINARY_DIR}/calque-config-version.cmake
  DESTINATION ${package_folder})

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The calque authors")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME calque)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION
  "calque reads ESRA, Casper, SDL, MiniZinc and E, and writes MiniZinc, ASP,
CLP(FD) and DIMACS with the same solutions. Translating needs no solver.")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS
  "minizinc, flatzinc, gringo, swi-prolog-nox, gprolog, minisat")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SUGGESTS texlive-latex-base)

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libcalque-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The headers, static libraries and CMake package of calque.")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS "libantlr4-runtime-dev, libfmt-dev, libpugixml-dev")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SUGGESTS calque)

include(CPack)
