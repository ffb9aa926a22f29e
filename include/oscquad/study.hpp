#pragma once
// How a rule's proved error changes with κ or with a parameter. See docs/study.md.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <oscquad/audit.hpp>
#include <oscquad/own_rule.hpp>
#include <string>
#include <vector>

namespace oscquad {

struct StudyOptions {
  /// "kappa", a number among the RuleOptions, or any parameter of an own rule. "n,s" ties two.
  std::string vary = "kappa";
  /// Real constants.
  std::vector<Expression> values{};
  /// The other parameters of an own rule.
  Expression::Parameters parameters{};
  /// The problem at each value, if it depends on that. `vary` then need not be a parameter of the rule.
  std::function<Problem(const Expression&)> problem_at{};
  /// Names the curve. The default is the rule's name.
  std::string label{};
  /// An own rule is studied on the calling thread alone.
  std::size_t threads = 1;
  /// In seconds, for each point.
  double time_limit = 60;
};

/// How the absolute error follows the varied p. It describes the samples, and proves nothing.
struct Law {
  /// `neither`: the errors bend away from both laws. `undetermined`: the points are too few, or too scattered.
  enum class Kind : std::uint8_t { algebraic, exponential, superexponential, neither, undetermined };

  Kind kind = Kind::undetermined;
  /// a in C·p^a, if the law is algebraic.
  std::optional<double> exponent{};
  /// b in C·b^p, if it is exponential.
  std::optional<double> base{};
  /// Of that a or b, from the scatter of the points.
  std::optional<double> standard_error{};
  std::optional<double> log10_constant{};
  /// The factor by which a point typically strays from the law.
  std::optional<double> scatter{};
};

/// Whether a point went into the search for a law, or else why not.
enum class PointUse : std::uint8_t {
  fitted,
  /// The law holds only from a later point on.
  before_law,
  /// Rounding or printing may explain its error.
  rounding_floor,
  /// The error has stopped falling, for a cause that is not known.
  plateau,
  /// It has no error that is told from zero, or its κ is zero.
  unusable,
};

/// The paper's bound on the absolute truncation, without its constant factor.
struct StatedShape {
  /// Such as "Proposition 3.1".
  std::string source;
  Ball value;
  /// Whether n is as large as the statement demands at this κ. Its other hypotheses are not checked.
  bool side_condition_holds = true;
};

struct StudyPoint {
  /// The value of what is varied.
  Ball position;
  /// For an own rule, rounded to its precision: the errors are those for this κ.
  Ball kappa;
  /// Of f.
  std::optional<long> evaluations{};
  double seconds = 0;
  /// Proved. A callable and the automatic rule have only the total.
  Audit errors{};
  PointUse use = PointUse::unusable;
  /// The automatic rule's relative tolerance.
  std::optional<Ball> tol{};
  /// For filon, CMFP and CMFE on a range that is one piece, with |κ| > 1.
  std::optional<StatedShape> stated{};
  /// Why a built-in rule did not run. If this is not empty, only `position` and `kappa` have values.
  std::string refusal{};

  /// Whether there is a tolerance, and the proved bound on the relative error is above it.
  [[nodiscard]] bool misses_tolerance() const { return tol && errors.error.total > *tol; }
};

struct Study {
  std::string label;
  std::string varied;
  std::vector<StudyPoint> points{};
  /// Whether the law is that of the truncation. If not, it is that of the total error.
  bool knows_truncation = false;
  Law law{};
  /// The least c with truncation <= c · stated shape at every point.
  std::optional<Ball> constant{};
};

/// Runs the rule at each value, and proves its errors. Throws InputError for a malformed option, and if an own rule
/// fails. A point that a built-in rule refuses has a `refusal`.
[[nodiscard]] Study study(const Problem& problem, const RuleOptions& rule, const StudyOptions& options);
[[nodiscard]] Study study(const Problem& problem, const OwnRule& rule, const StudyOptions& options);

struct PlotOptions {
  enum class Show : std::uint8_t { relative, absolute, evaluations };
  enum class Against : std::uint8_t { varied, evaluations };

  std::string title{};
  Show show = Show::relative;
  Against against = Against::varied;
  /// The plotted values are multiplied by κ to this power.
  long scale = 0;
};

/// One plot of the studies, on axes that suit their laws. Throws InputError if there are none.
[[nodiscard]] std::string to_svg(const std::vector<Study>& studies, const PlotOptions& options = {});

/// The table of errors and the law, as the command prints them.
[[nodiscard]] std::string to_string(const Study& study);
[[nodiscard]] std::string to_string(Law::Kind kind);
[[nodiscard]] std::string to_string(PointUse use);

}  // namespace oscquad
