# find_package(deckplan) gives these targets:
#   deckplan::deckplan  the library behind deckplan.h
#   deckplan::headers   the headers alone, for a plugin in C or a host that uses dlopen
#   deckplan::stages    the plugin, to ship beside the library
#   deckplan::command   the deckplan command
#   deckplan::cpp       the C++ wrappers; the component "cpp", which needs fmt

include(${CMAKE_CURRENT_LIST_DIR}/deckplan-targets.cmake)

find_package(fmt QUIET)
if(fmt_FOUND)
    include(${CMAKE_CURRENT_LIST_DIR}/deckplan-cpp-targets.cmake)
    set(deckplan_cpp_FOUND TRUE)
endif()

foreach(deckplan_component ${deckplan_FIND_COMPONENTS})
    if(deckplan_FIND_REQUIRED_${deckplan_component} AND NOT deckplan_${deckplan_component}_FOUND)
        set(deckplan_FOUND FALSE)
        set(deckplan_NOT_FOUND_MESSAGE "\"${deckplan_component}\" is missing. The only component is \"cpp\", which needs fmt.")
    endif()
endforeach()
