#include "functions/derivatives.hpp"

#include <map>
#include <mutex>
#include <string>
#include <utility>

#include "ball/series.hpp"
#include "functions/enclose.hpp"

namespace oscquad::detail {
namespace {

/// A record, and the text that its name refers to.
struct NamedRecord {
  std::string name;
  Function record;
};

/// Only these facts pass from a function to its derivative. The others stay unknown.
Function differentiated_record(const Function& function, std::string_view name) {
  constexpr std::size_t ranks_per_order = 1U << 16U;  // More than the table has records.
  const auto& [original, order] = function.derived;
  return {.name = name,
          .arguments = function.arguments,
          .also_given = function.also_given,
          .cuts = function.cuts,
          // At a branch point the function may be finite where its derivative is not.
          .poles = function.cuts.kind == facts::Cuts::Kind::none ? function.poles : facts::Formula{},
          .real = function.real == facts::Realness::unknown ? function.real : facts::Realness::on_real_axis,
          .parity = static_cast<facts::Parity>(-static_cast<int>(function.parity)),
          .derived = {original != nullptr ? original : &function, order + 1},
          .rank = function.rank + ranks_per_order};
}

}  // namespace

const Function* derivative_record(const Function& function) {
  if (function.series == nullptr && function.derived.from == nullptr) return nullptr;
  // Like the table, they outlast every expression.
  static auto& lock = *new std::mutex;
  static auto& records = *new std::map<const Function*, NamedRecord>;
  const std::scoped_lock held{lock};
  const auto [place, is_new] = records.try_emplace(&function);
  NamedRecord& entry = place->second;
  if (is_new) {
    entry.name = std::string{function.name} + "'";
    entry.record = differentiated_record(function, entry.name);
  }
  return &entry.record;
}

bool derivative_coefficients(Series& result, const Function& derivative, const ComplexBall& box,
                             facts::Parameters parameters, long length) {
  const auto& [original, order] = derivative.derived;
  if (!series_function(result, *original, shifted_identity(box), parameters, length + order, box.bits())) return false;
  for (long k = 0; k < order; ++k) result = series_derivative(result, box.bits());
  return true;
}

}  // namespace oscquad::detail
