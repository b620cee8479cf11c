# The report's page goes into the library as three strings. Its scripts are joined in this order.
set(scripts elements.js charts.js plans.js front.js criteria.js arrangement.js voyage.js ferry.js balance.js coverage.js sweep.js main.js)
list(TRANSFORM scripts PREPEND report/page/)
deckplan_literal(html report/page/page.html)
deckplan_literal(style report/page/style.css)
deckplan_literal(script ${scripts})
deckplan_write_source(page.cpp "#include \"present/report/report.hpp\"
const char* const deckplan::present::page_html = ${html};
const char* const deckplan::present::page_style = ${style};
const char* const deckplan::present::page_script = ${script};
")

add_library(deckplan_present STATIC ${CMAKE_CURRENT_BINARY_DIR}/page.cpp)
deckplan_sources(deckplan_present)
target_link_libraries(deckplan_present PUBLIC deckplan_arrange_io deckplan_ferry_io)
deckplan_build_quickly(deckplan_present)
