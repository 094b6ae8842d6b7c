# What `pip install` puts beside the Python package: the library, and the command.
install(TARGETS ammix_shared LIBRARY DESTINATION ammix RUNTIME DESTINATION ammix
        ARCHIVE DESTINATION ammix EXCLUDE_FROM_ALL)
if(TARGET ammix)
    install(TARGETS ammix RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
endif()
