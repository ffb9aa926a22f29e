#include <algorithm>
#include <utility>

#include "functions/family.hpp"

namespace oscquad::detail {
namespace {

std::vector<Function> gathered_families() {
  using namespace facts;
  // Every run builds the table. Growing it would touch fresh pages, but room that is never used costs nothing.
  constexpr std::size_t room = 128;
  std::vector<Function> table;
  table.reserve(room);
  std::size_t rank = 0;
  for (const auto family : {exponential_family,
                            trigonometric_family,
                            hyperbolic_family,
                            inverse_trigonometric_family,
                            inverse_hyperbolic_family,
                            piecewise_family,
                            conjugate_family,
                            sinc_family,
                            error_family,
                            gamma_family,
                            log_gamma_family,
                            airy_family,
                            bessel_family,
                            spherical_family,
                            struve_family,
                            integral_family,
                            amplitude_family,
                            confluent_family,
                            gauss_family,
                            zeta_family,
                            polylogarithm_family,
                            lambert_family}) {
    for (Function& function : family()) {
      if (function.stands_for.empty()) function.rank = rank++;
      table.push_back(std::move(function));
    }
  }
  return table;
}

}  // namespace

const std::vector<Function>& function_table() {
  // Never destroyed, since expressions point into it, and another thread or a static object may outlast it.
  static const auto& table = *new std::vector<Function>{gathered_families()};
  return table;
}

const Function* find_record(std::string_view name) {
  for (const Function& function : function_table()) {
    if (function.name == name || std::ranges::count(function.other_names, name) > 0) return &function;
  }
  return nullptr;
}

}  // namespace oscquad::detail
