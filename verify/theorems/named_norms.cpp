// The norms that claims know by name.

#include <oscquad/rules/detail/limits.hpp>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "theorems/claim.hpp"
#include "theorems/supremum.hpp"

namespace oscquad::detail {
namespace {

struct NormRequest {
  const Subject& subject;
  const Scope& scope;
  Orders orders;
  const Deadline& deadline;

  void require(Hypothesis hypothesis) const { subject.require(hypothesis, scope["mu"], deadline); }
};

Bracket of_psi(const NormRequest& asked) {
  const auto& [subject, scope, orders, deadline] = asked;
  asked.require(Hypothesis::smooth);
  return subject.norm(subject.amplitude() / subject.slope(), subject.slope(), orders, deadline);
}

Bracket of_amplitude(const NormRequest& asked) {
  const auto& [subject, scope, orders, deadline] = asked;
  asked.require(Hypothesis::amplitude_type);
  if (orders.lowest == 0) asked.require(Hypothesis::amplitude_size);
  return subject.type_norm({subject.amplitude(), Expression::x(), 0, scope["mu"]}, orders, deadline);
}

/// Θ(y) = Ψ(g(1)·y), so its norm is that of Ψ times g(1)^α.
Bracket of_theta(const NormRequest& asked) {
  const auto& [subject, scope, orders, deadline] = asked;
  asked.require(Hypothesis::convex_or_concave);
  asked.require(Hypothesis::power_phase);
  asked.require(Hypothesis::psi_type);
  const Singular psi{subject.amplitude() / subject.slope(), subject.phase(), scope.integer("r"), scope["alpha"]};
  const Ball scale = enclose_accurately(scope["g1^alpha"], claim_bits).real();
  return bracket_product(ends_of(scale), subject.type_norm(psi, orders, deadline));
}

Bracket of_wave(const NormRequest& asked) {
  const auto& [subject, scope, orders, deadline] = asked;
  const Expression phase = scope["kappa"] * substitute(subject.phase(), scope["lambda"] * Expression::x());
  return wave_norm(phase, {scope.integer("r+2"), orders.highest}, deadline);
}

Bracket of_phase(const NormRequest& asked) {
  const auto& [subject, scope, orders, deadline] = asked;
  const Bracket size =
      subject.norm(subject.phase(), 1, {0, std::max<long>(orders.highest, scope.integer("r+1"))}, deadline);
  const auto raised = [k = orders.highest](const Ball& zeta) { return ends_of(pow(max(zeta, 1), k)); };
  return {raised(size.low).low, size.high.is_finite() ? raised(size.high).high : size.high};
}

const std::map<std::string_view, Bracket (*)(const NormRequest&)>& norm_table() {
  static const std::map<std::string_view, Bracket (*)(const NormRequest&)> all{
      {"Psi", of_psi}, {"F", of_amplitude}, {"Theta", of_theta}, {"W", of_wave}, {"Z", of_phase}};
  return all;
}

}  // namespace

bool is_norm(std::string_view name) { return norm_table().contains(name); }

Bracket norm_of(const Norm& norm, const Subject& subject, const Scope& scope, const Deadline& deadline) {
  const Orders orders{scope.integer(norm.lowest), scope.integer(norm.highest)};
  require_between("the highest order of a derivative", orders.highest, 0, max_degree + 1);
  require_between("the lowest order of a derivative", orders.lowest, 0, orders.highest);
  return norm_table().at(norm.name)({subject, scope, orders, deadline});
}

}  // namespace oscquad::detail
