#pragma once
// The one way in which the command, C++ and Python make a study.

#include <cstddef>
#include <functional>
#include <optional>
#include <oscquad/study.hpp>
#include <variant>
#include <vector>

namespace oscquad::detail {

/// All trials and their results are held in memory.
inline constexpr std::size_t most_study_points = 20'000;

struct OwnTrial {
  /// It must outlive the trial.
  const OwnRule* rule = nullptr;
  Expression::Parameters parameters;
};

/// What another program wrote.
struct WrittenValue {
  /// Nothing stands for a NaN or an infinity.
  std::optional<Expression> value;
  /// How far printing may have moved it.
  Expression printing = 0;
  /// Of the program's arithmetic.
  long bits = 0;
  std::optional<long> evaluations{};
};

struct StudyTrial {
  Problem problem;
  std::variant<RuleOptions, OwnTrial, WrittenValue> source;
  /// The value of whatever is varied.
  Expression position;
};

/// One curve.
struct StudyDesign {
  std::string label;
  /// "kappa", or any other name.
  std::string varied;
  std::vector<StudyTrial> trials{};
};

/// Throws InputError past the limit.
void require_study_size(std::size_t points);

/// Runs and audits each trial, and finds the law. `on_point` is called on the calling thread as each is done.
[[nodiscard]] Study run_trials(const StudyDesign& design, std::size_t threads, double time_limit,
                               const std::function<void()>& on_point = {});

/// The truncation if the study knows it, or else the total: the absolute error that the law describes.
[[nodiscard]] Ball studied_error(const Study& study, const StudyPoint& point);

}  // namespace oscquad::detail
