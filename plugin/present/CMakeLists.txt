# The report's page goes into the library as three strings. Its scripts are joined in this order.
set(scripts elements.js charts.js plans.js front.js arrangement.js ferry.js balance.js coverage.js sweep.js main.js)
list(TRANSFORM scripts PREPEND page/)
deckplan_literal(html page/page.html)
deckplan_literal(style page/style.css)
deckplan_literal(script ${scripts})
deckplan_write_source(page.cpp "#include \"present/report.hpp\"
const char* const deckplan::present::page_html = ${html};
const char* const deckplan::present::page_style = ${style};
const char* const deckplan::present::page_script = ${script};
")

add_library(deckplan_present STATIC
    ${CMAKE_CURRENT_BINARY_DIR}/page.cpp
    columns.cpp
    condition_tree.cpp
    merge.cpp
    report.cpp
    scene.cpp
    select.cpp
    subject.cpp
    write_csv.cpp
    write_dxf.cpp
    write_glb.cpp
    write_svg.cpp)
target_link_libraries(deckplan_present PUBLIC deckplan_arrange)
# Writing files takes little time, so this is compiled for a short build.
target_compile_options(deckplan_present PRIVATE $<$<CONFIG:Release>:-O1>)
