#pragma once
// The ten tables of Ma & Xu, recomputed. docs/tables.md has the results.

#include <cstdint>
#include <optional>
#include <oscquad/ball.hpp>
#include <oscquad/rule.hpp>
#include <string>
#include <vector>

namespace oscquad::detail::tables {

/// One entry of a table, as the paper prints it.
struct Cell {
  int table = 0;
  /// Such as "CMFP n=5".
  std::string column;
  Problem problem;
  /// What reproduces the column.
  RuleOptions options;
  /// What the text states, where that is something else, and the difference in words.
  std::optional<RuleOptions> stated_options{};
  std::string departure{};
  /// The approximation that the paper takes for the integral. Empty if it takes the exact value.
  std::optional<Expression> reference{};
  /// A relative error, or in Tables 9 and 10 the real and imaginary parts of the value.
  std::vector<std::string> printed{};
  long printed_evaluations = 0;
  std::optional<double> printed_seconds{};
  /// No computation is known to give the printed figure.
  bool suspected_misprint = false;
};

enum class Agreement : std::uint8_t {
  /// The rule's exact output is proved to give every printed digit.
  reproduced,
  /// Every digit follows once the panel counts are raised where rounding can push up a ceiling.
  raised_ceiling,
  /// The gap is of the size of the rounding error of the paper's way to evaluate a panel, as measured here.
  rounding,
  differs,
};

struct Comparison {
  Agreement agreement = Agreement::differs;
  /// Our counterparts of the printed figures.
  std::vector<Ball> figures;
  /// Relative to |I|: the error of the rule's exact output, and that of the paper's reference.
  Ball true_error;
  Ball reference_error;
  long evaluations = 0;
  /// The printed count is ours, or is a known miscount of ours.
  bool count_explained = false;
  /// Whether the stated options, if there are any, would give the printed figure too.
  std::optional<bool> stated_options_match;
  /// The best of several runs in double, where the paper prints a time.
  std::optional<double> seconds;
  /// One sentence for each difference.
  std::vector<std::string> reasons;
  /// Every difference is explained, or this is the suspected misprint and it does differ.
  bool as_expected = false;
};

/// All 204, by table, then column, then κ.
[[nodiscard]] std::vector<Cell> printed_cells();

/// Safe to call from several threads. The time limit is in seconds.
[[nodiscard]] Comparison recompute(const Cell& cell, double time_limit = 60);

[[nodiscard]] std::string to_string(Agreement agreement);

}  // namespace oscquad::detail::tables
