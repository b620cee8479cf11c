# The report's page goes into the library as three strings. Its scripts are joined in this order.
set(scripts elements.js charts.js plans.js front.js criteria.js colours.js deck_plan.js schedule.js explorer.js
    verdict.js trade_off.js solid.js afloat.js arrangement.js voyage.js ferry.js balance.js coverage.js sweep.js main.js)
list(TRANSFORM scripts PREPEND report/page/)
set(arrays "")
deckplan_embed(arrays html report/page/page.html)
deckplan_embed(arrays style report/page/style.css)
deckplan_embed(arrays script ${scripts})

# Other people's files that go into the library too.
set(others "")
find_file(DECKPLAN_THREE_JS three.min.js PATHS /usr/share/javascript/three NO_CMAKE_FIND_ROOT_PATH REQUIRED
    DOC "three.js, for the report's 3-D view; Debian has it in libjs-three")
find_file(DECKPLAN_FONT LiberationSans-Regular.ttf NO_CMAKE_FIND_ROOT_PATH REQUIRED
    PATHS /usr/share/fonts/truetype/liberation2 /usr/share/fonts/liberation-sans /usr/share/fonts/liberation
    DOC "Liberation Sans 2, for the drawings; Debian has it in fonts-liberation2")
deckplan_embed(others three report/page/three_licence.js ${DECKPLAN_THREE_JS})
deckplan_embed(others font ${DECKPLAN_FONT})

deckplan_write_source(embedded.cpp "#include \"present/report/report.hpp\"
#include \"present/sheet/font.hpp\"
${arrays}${others}
const std::string_view deckplan::present::font_file = font;
const std::string_view deckplan::present::page_html = html;
const std::string_view deckplan::present::page_style = style;
const std::string_view deckplan::present::page_script = script;
const std::string_view deckplan::present::three_script = three;
")

add_library(deckplan_present STATIC ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp sheet/font.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
deckplan_sources(deckplan_present)
target_link_libraries(deckplan_present PUBLIC deckplan_arrange_io deckplan_ferry_io PRIVATE PkgConfig::libzip)
deckplan_build_quickly(deckplan_present)
