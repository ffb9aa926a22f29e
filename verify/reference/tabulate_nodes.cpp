// Run by the build: prints the table that node_table.hpp describes.

#include <cstdio>
#include <oscquad/ball.hpp>

#include "ball/arb_special.hpp"
#include "reference/node_table.hpp"

namespace {

using oscquad::Ball;
using namespace oscquad::detail;

bool print_entry(Ball value) {
  arb_mul_2exp_si(value.raw(), value.raw(), table_fraction_bits);
  std::array<ulong, table_words> words{};
  fmpz_t units;
  fmpz_init(units);
  arf_get_fmpz(units, arb_midref(value.raw()), ARF_RND_NEAR);
  fmpz_get_ui_array(words.data(), words.size(), units);
  fmpz_clear(units);
  std::printf("TableEntry{");
  for (const ulong word : words) std::printf("0x%lxU,", word);
  std::printf("},\n");
  return mag_cmp_2exp_si(arb_radref(value.raw()), 0) < 0;
}

}  // namespace

int main() {
  static_assert(FLINT_BITS == 64);
  for (long degree = 2; degree <= max_tabulated_degree; degree = next_degree(degree)) {
    for (long k = 0; k < degree / 2; ++k) {
      Ball node;
      Ball weight;
      arb_hypgeom_legendre_p_ui_root(node.raw(), weight.raw(), degree, k, table_fraction_bits + 64);
      if (!print_entry(node) || !print_entry(weight)) return 1;
    }
  }
  return std::fflush(stdout) == 0 ? 0 : 1;
}
