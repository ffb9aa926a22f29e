#include "support/manual.hpp"

namespace oscquad::testing {

std::string manual_page(const std::string& name) { return OSCQUAD_TEST_DATA "/../../docs/" + name; }

}  // namespace oscquad::testing
