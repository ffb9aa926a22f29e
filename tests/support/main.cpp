// Catch2 v3 brings its own main, and then this file defines nothing.
#define CATCH_CONFIG_MAIN
#include "support/catch.hpp"
