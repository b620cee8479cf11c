/* With IS_PLUGIN, a plugin from the future. Without, a library that is no plugin. */
#include "deckplan/plugin.h"

#ifdef IS_PLUGIN
const deckplan_plugin* deckplan_plugin_entry(void) {
    static const deckplan_plugin plugin = {.size = sizeof(deckplan_plugin), .abi_major = 2};
    return &plugin;
}
#else
DECKPLAN_EXPORT int something_else(void) {
    return 0;
}
#endif
