# The installed tree, which may be moved, and the packages that are made of it.

if(SKBUILD)
    set(CMAKE_INSTALL_LIBDIR lib)  # where the Python package looks
endif()
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(deckplan_command PROPERTIES
    INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${bin_to_lib})
foreach(name command cpp headers stages)
    set_target_properties(deckplan_${name} PROPERTIES EXPORT_NAME ${name})
endforeach()

install(TARGETS deckplan deckplan_stages deckplan_command deckplan_headers EXPORT deckplan-targets
    RUNTIME COMPONENT runtime
    LIBRARY COMPONENT runtime NAMELINK_COMPONENT development
    ARCHIVE COMPONENT development
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
if(DECKPLAN_CAD)
    install(TARGETS deckplan_cad
        RUNTIME DESTINATION $<IF:$<BOOL:${WIN32}>,${CMAKE_INSTALL_BINDIR},${CMAKE_INSTALL_LIBDIR}> COMPONENT runtime)
endif()
install(TARGETS deckplan_cpp EXPORT deckplan-cpp-targets ARCHIVE COMPONENT development)
install(DIRECTORY pipelines data DESTINATION ${CMAKE_INSTALL_DATADIR}/deckplan COMPONENT runtime
    REGEX "\\.(h5|h5\\.work|html)$" EXCLUDE)
install(FILES docs/reference/licences.md DESTINATION ${CMAKE_INSTALL_DATADIR}/deckplan/licences COMPONENT runtime
    RENAME README.md)
if(DECKPLAN_NOTICES)
    install(DIRECTORY ${DECKPLAN_NOTICES}/ DESTINATION ${CMAKE_INSTALL_DATADIR}/deckplan/licences COMPONENT runtime)
else()
    # These have only headers, so every build has them in it. Debian keeps their notices here.
    foreach(library eigen3 lbfgspp cli11)
        install(FILES /usr/share/doc/lib${library}-dev/copyright DESTINATION ${CMAKE_INSTALL_DATADIR}/deckplan/licences
            RENAME ${library}.txt COMPONENT runtime OPTIONAL)
    endforeach()
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME development)
install(DIRECTORY sdk/include/deckplan TYPE INCLUDE)
install(DIRECTORY sdk/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/deckplan PATTERN __pycache__ EXCLUDE)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/deckplan)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/deckplan)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/deckplan)
install(EXPORT deckplan-targets NAMESPACE deckplan:: DESTINATION ${package_folder})
install(EXPORT deckplan-cpp-targets NAMESPACE deckplan:: DESTINATION ${package_folder})
write_basic_package_version_file(deckplan-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/deckplan-config.cmake ${PROJECT_BINARY_DIR}/deckplan-config-version.cmake
    DESTINATION ${package_folder})

file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
foreach(name deckplan deckplan-cpp)
    configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
    set(CPACK_GENERATOR TGZ)
    if(EXISTS /etc/debian_version)
        list(APPEND CPACK_GENERATOR DEB)
    endif()
    set(CPACK_PACKAGE_CONTACT "The deckplan project")
    set(CPACK_PACKAGE_VENDOR "The deckplan project")
    set(CPACK_PACKAGE_DESCRIPTION "Arranges equipment on decks, loads ferries, balances containers and aims sensors.")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION science)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libfmt-dev)
    include(CPack)
endif()
