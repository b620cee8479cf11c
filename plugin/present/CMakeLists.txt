# The report's page goes into the library as three strings. Its scripts are joined in this order.
set(scripts elements.js charts.js plans.js front.js arrangement.js ferry.js balance.js coverage.js main.js)
set(page "#include \"present/report.hpp\"\n")
function(embed name)
    set(text "")
    foreach(file ${ARGN})
        file(READ page/${file} content)
        string(APPEND text "${content}")
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/${file})
    endforeach()
    set(page "${page}const char* const deckplan::present::${name} = R\"page(${text})page\";\n" PARENT_SCOPE)
endfunction()
embed(page_html page.html)
embed(page_style style.css)
embed(page_script ${scripts})
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/page.new "${page}")
file(COPY_FILE ${CMAKE_CURRENT_BINARY_DIR}/page.new ${CMAKE_CURRENT_BINARY_DIR}/page.cpp ONLY_IF_DIFFERENT)

add_library(deckplan_present STATIC
    ${CMAKE_CURRENT_BINARY_DIR}/page.cpp
    columns.cpp
    condition_tree.cpp
    report.cpp
    scene.cpp
    select.cpp
    subject.cpp
    write_csv.cpp
    write_dxf.cpp
    write_glb.cpp
    write_json.cpp
    write_svg.cpp)
target_link_libraries(deckplan_present PUBLIC deckplan_arrange)
# Writing files takes little time, so this is compiled for a short build.
target_compile_options(deckplan_present PRIVATE $<$<CONFIG:Release>:-O1>)
