#include "reference/gauss_nodes.hpp"

#include <map>
#include <utility>

#include "ball/arb_special.hpp"
#include "parallel/memo.hpp"
#include "reference/node_table.hpp"

namespace oscquad::detail {
namespace {

using Rule = std::vector<NodePair>;

// NOLINTNEXTLINE(modernize-avoid-c-arrays): the generated file sets the length.
constexpr TableEntry table[] = {
#include "node_table.inc"
};

Ball from_table(const TableEntry& entry, long bits) {
  Ball value{0, bits};
  long words = table_words;
  while (entry[static_cast<std::size_t>(words - 1)] == 0) --words;
  arf_set_mpn(arb_midref(value.raw()), reinterpret_cast<const ulong*>(entry.data()), words, 0);
  mag_set_ui(arb_radref(value.raw()), 2);
  arb_set_round(value.raw(), value.raw(), bits);
  return ldexp(std::move(value), -table_fraction_bits);
}

Rule build_rule(long degree, long bits, const Deadline& deadline) {
  Rule rule;
  rule.reserve(static_cast<std::size_t>(degree / 2));
  if (degree <= max_tabulated_degree && bits <= 64 * table_words) {
    long first = 0;
    for (long earlier = 2; earlier < degree; earlier = next_degree(earlier)) first += earlier;
    for (long k = first; k < first + degree; k += 2) {
      rule.push_back({from_table(table[k], bits), from_table(table[k + 1], bits)});
    }
    return rule;
  }
  for (long k = 0; k < degree / 2; ++k) {
    deadline.check();
    NodePair& pair = rule.emplace_back(NodePair{Ball{0, bits}, Ball{0, bits}});
    arb_hypgeom_legendre_p_ui_root(pair.x.raw(), pair.weight.raw(), degree, k, bits);
  }
  return rule;
}

}  // namespace

long available_degree(long needed) {
  long degree = 2;
  while (degree < needed) degree = next_degree(degree);
  return degree;
}

std::shared_ptr<const Rule> gauss_nodes(long degree, long bits, const Deadline& deadline) {
  constexpr std::size_t max_bytes = 256L << 20;
  static Memo<std::map<std::pair<long, long>, std::shared_ptr<const Rule>>> memo{max_bytes};
  const long step = bits <= 1024 ? 64 : 512;
  const long rule_bits = (bits + step - 1) / step * step;
  const auto build = [&] { return std::make_shared<const Rule>(build_rule(degree, rule_bits, deadline)); };
  const auto bytes = [&](const auto&) { return degree * (rule_bits / 8 + sizeof(Ball)); };
  return memo.recall_or({degree, rule_bits}, build, bytes);
}

}  // namespace oscquad::detail
