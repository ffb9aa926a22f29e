#pragma once
// How a rule's error changes with κ or with a parameter. docs/study.md describes the command built on this.

#include <cstddef>
#include <functional>
#include <optional>
#include <oscquad/audit.hpp>
#include <string>
#include <vector>

namespace oscquad::detail {

struct StudyTrial {
  Problem problem;
  RuleOptions options;
  /// The value of whatever is varied: a real constant.
  Expression position;
};

/// The paper's bound on the absolute truncation, without its constant factor.
struct StatedShape {
  /// Such as "Proposition 3.1".
  std::string source;
  Ball value;
  /// Whether n is as large as the statement demands at this κ. Its other hypotheses are not checked.
  bool side_condition_holds = true;
};

struct Measurement {
  Ball position;
  Ball kappa;
  long evaluations = 0;
  double seconds = 0;
  Audit errors;
  /// For filon, CMFP and CMFE on a range that is one piece, with |κ| > 1.
  std::optional<StatedShape> stated;
  /// Why the rule did not run. If this is not empty, only `position` and `kappa` have values.
  std::string refusal;
};

/// The errors are proved. The rest describes these samples, and proves nothing about other points.
struct Study {
  std::vector<Measurement> points;
  /// The least-squares slope of log(absolute truncation) against log(position), where the truncation is not zero.
  std::optional<double> rate;
  /// The same for the stated shape.
  std::optional<double> stated_rate;
  /// The least c with truncation <= c · shape at every point.
  std::optional<Ball> constant;
};

/// Runs and audits each trial. `on_point` is called on the calling thread as each is done.
[[nodiscard]] Study study(const std::vector<StudyTrial>& trials, std::size_t threads = 1,
                          const std::function<void()>& on_point = {});

}  // namespace oscquad::detail
