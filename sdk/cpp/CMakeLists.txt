# The C++ side of the C ABI, linked into each plugin, the runner and C++ hosts.
add_library(deckplan_cpp STATIC
    array.cpp
    conform.cpp
    conform_array.cpp
    conform_scalar.cpp
    copy_tree.cpp
    description.cpp
    host.cpp
    json.cpp
    lent_tree.cpp
    problem.cpp
    row_columns.cpp
    stage.cpp
    status.cpp
    table_columns.cpp
    text.cpp
    tree.cpp
    units.cpp)
target_link_libraries(deckplan_cpp PUBLIC deckplan_headers PRIVATE fmt::fmt)
target_compile_features(deckplan_cpp INTERFACE cxx_std_20)
