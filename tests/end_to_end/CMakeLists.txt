set(DECKPLAN_PYTHON /usr/bin/python3 CACHE FILEPATH "A Python with pytest, h5py and PyYAML, for the tests")

# The tests run here, and reach a Windows build through Wine.
if(WIN32 AND CMAKE_CROSSCOMPILING)
    file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/bin/deckplan
        CONTENT "#!/bin/sh\nexec wine '$<TARGET_FILE:deckplan_command>' \"$@\"\n"
        FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
endif()

# One test for each file, so that ctest can run them side by side.
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
    cmake_path(GET script STEM name)
    string(REGEX REPLACE "^test_" "end_to_end_" name ${name})
    add_test(NAME ${name} COMMAND ${DECKPLAN_PYTHON} -B -m pytest -q -p no:cacheprovider ${script})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT DECKPLAN_BUILD=${PROJECT_BINARY_DIR})
endforeach()

# Only `./dev test --all` runs these.
set_tests_properties(end_to_end_kills end_to_end_round_trip PROPERTIES LABELS slow)
