#pragma once
// A sweep for a problem given as expressions, and an exact list of κ.

#include <cstddef>
#include <memory>
#include <optional>
#include <oscquad/rule.hpp>
#include <oscquad/rules/sweep_options.hpp>
#include <vector>

#include "expression/constant_list.hpp"

namespace oscquad::detail {

/// The automatic rule in double, planned once for a list of κ. Each κ, and g at each end and stationary point, is held
/// to twice the precision of a double, so a large κ costs no digits. Any number of threads may use one sweep.
class AutomaticSweep {
 public:
  /// Ignores problem.kappa. Nothing if a sweep cannot serve: the arithmetic is not double, |κg| passes 1e30, or
  /// planning fails. Then `rule` gives each value, or says what is wrong.
  [[nodiscard]] static std::optional<AutomaticSweep> plan(const Problem& problem, const ConstantList& kappas,
                                                          const RuleOptions& options = {});

  struct Part {
    /// Rounded to doubles.
    std::vector<double> kappas;
    std::vector<SweepValue> values;
  };
  /// The results for `count` members of the list, from `first` on. Throws std::out_of_range past its end.
  [[nodiscard]] Part part(std::size_t first, std::size_t count) const;
  /// One result in full, as `audit` takes it. This is far slower.
  [[nodiscard]] RuleResult result(std::size_t index) const;

  [[nodiscard]] double tolerance() const;
  /// The calls of f and the time of the plan, which all values share.
  [[nodiscard]] long evaluations() const;
  [[nodiscard]] double seconds() const;

 private:
  struct State;
  explicit AutomaticSweep(std::shared_ptr<const State> state) : state_{std::move(state)} {}

  std::shared_ptr<const State> state_;
};

/// The estimated error relative to |I|, which is infinite if the estimate does not rule out I = 0.
[[nodiscard]] double relative_error(const SweepValue& result);

}  // namespace oscquad::detail
