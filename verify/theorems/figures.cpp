// Each figure takes its problem and its rule from a column of the table beside it, and varies κ or n.

#include "theorems/figures.hpp"

#include <cmath>

#include "theorems/tables.hpp"

namespace oscquad::detail::figures {
namespace {

using svg::Axis;
using svg::Scale;
using svg::Stroke;
using Runs = std::vector<Run>;

constexpr const char* exact_note =
    "Errors are proved upper bounds, against the true integral, for the rule in exact arithmetic.";
constexpr const char* surrogate_note =
    "The paper measures against an asymptotic formula, whose own error hides the rule's at small κ.";

Axis kappa_axis(Scale scale = Scale::log) { return {"κ", scale}; }
Axis error_axis() { return {"relative error"}; }
Axis count_axis(Scale scale) { return {"evaluations of f", scale}; }

/// The six cells of a column, for κ = 10², ..., 10⁷.
Runs table_column(int table, const std::string& heading) {
  Runs runs;
  for (const tables::Cell& cell : tables::printed_cells()) {
    if (cell.table == table && cell.column == heading)
      runs.push_back({cell.problem, cell.options, cell.printed_evaluations});
  }
  return runs;
}

struct Steps {
  int first;
  int last;
  int step = 1;
};

/// The rule of a column, with this n. Where CMFP has an s, the paper takes s = n.
Run with_n(const Runs& column, int n, const Expression& kappa) {
  Run run{column.at(0).problem, column.at(0).options};
  run.problem.kappa = kappa;
  run.options.n = n;
  if (run.options.s) run.options.s = n;
  return run;
}

Runs over_n(const Runs& column, Steps n, const Expression& kappa) {
  Runs runs;
  for (int k = n.first; k <= n.last; k += n.step) runs.push_back(with_n(column, k, kappa));
  return runs;
}

Runs over_kappa(const Runs& column, int n, Steps kappa) {
  Runs runs;
  for (int k = kappa.first; k <= kappa.last; k += kappa.step) runs.push_back(with_n(column, n, k));
  return runs;
}

/// The CFCC rule of a column, at the cost of each rival.
Runs at_cost_of(const Runs& rivals, const Runs& column) {
  Runs runs;
  for (const Run& rival : rivals) {
    runs.push_back({.problem = rival.problem, .options = column.at(0).options, .rival = std::make_shared<Run>(rival)});
  }
  return runs;
}

Panel scaled_error(const std::string& scale, int power, const std::string& rule, Stroke stroke) {
  const Quantity scaled = [power](const Outcome& at) { return std::pow(at.kappa, power) * at.absolute_error; };
  return {"Error times " + scale,
          kappa_axis(Scale::linear),
          &Outcome::kappa,
          {scale + " · absolute error", Scale::linear},
          {{rule, 0, scaled, stroke}}};
}

Figure error_against_n(int number, const std::string& title, const Runs& column, Steps n) {
  const auto panel = [](const char* kappa, std::size_t series) {
    return Panel{kappa, {"n", Scale::linear}, &Outcome::n, error_axis(), {{"CMFP", series, &Outcome::relative_error}}};
  };
  return {number,
          title,
          {over_n(column, n, 1000), over_n(column, n, 10'000)},
          {panel("κ = 10³", 0), panel("κ = 10⁴", 1)},
          {exact_note, "The grid of n is ours."}};
}

Figure figure_2() {
  return {2,
          "CMFP for f = exp(x), g = x, with n = 8, m = 4",
          {over_kappa(table_column(1, "CMFP n=5"), 8, {100, 1000, 2})},
          {scaled_error("κ²", 2, "CMFP", Stroke::line), scaled_error("κ³", 3, "CMFP", Stroke::line)},
          {exact_note, "The range of κ is the paper's; the step of 2 is ours."}};
}

/// The error hardly moves with κ, so its axis is linear, in units of 10^-decimals.
Figure cost_and_error(int number, int n, int decimals) {
  const Quantity in_units = [decimals](const Outcome& at) { return at.relative_error * std::pow(10.0, decimals); };
  const Axis units{"relative error, in units of 1e-" + std::to_string(decimals), Scale::linear};
  constexpr int per_decade = 8;
  const Runs column = table_column(5, "CMFP n=30");
  Runs runs;
  for (int k = 2 * per_decade; k <= 7 * per_decade; ++k) {
    runs.push_back(with_n(column, n, std::lround(std::pow(10.0, static_cast<double>(k) / per_decade))));
  }
  return {number,
          "CMFP for f = 1/√x, g = x², with n = s = " + std::to_string(n) + ", m = 4 and 4 Gauss points",
          {runs},
          {{"Cost", kappa_axis(), &Outcome::kappa, count_axis(Scale::linear), {{"CMFP", 0, &Outcome::evaluations}}},
           {"Error", kappa_axis(), &Outcome::kappa, units, {{"CMFP", 0, in_units}}}},
          {exact_note, "The grid of κ is ours."}};
}

Figure figure_6() {
  Figure figure{6,
                "CMFP and CFCC at equal cost, for f = 1/√x, g = x²",
                {},
                {},
                {exact_note,
                 "CMFP has m = 4, 4 Gauss points, and n = s = 10, 15, …, 60: this grid is ours. CFCC has N = 4, "
                 "q = 21, and the M that gives the same count."}};
  for (const auto& [title, kappa] : {std::pair{"κ = 10⁴", "1e4"}, {"κ = 10⁵", "1e5"}, {"κ = 10⁶", "1e6"}}) {
    const Runs cmfp = over_n(table_column(5, "CMFP n=30"), {10, 60, 5}, kappa);
    const std::size_t first = figure.series.size();
    figure.series.insert(figure.series.end(), {cmfp, at_cost_of(cmfp, table_column(5, "CFCC M=200"))});
    // The cost can fall as n rises, so a line would double back.
    const std::vector<Curve> curves{{"CMFP", first, &Outcome::relative_error, Stroke::markers},
                                    {"CFCC", first + 1, &Outcome::relative_error, Stroke::markers}};
    figure.panels.push_back({title, count_axis(Scale::linear), &Outcome::evaluations, error_axis(), curves});
  }
  return figure;
}

Figure figure_7() {
  const Curve exact{"CMFE in exact arithmetic", 0, &Outcome::relative_error, Stroke::markers};
  const Curve rounded{"CMFE in double", 0, &Outcome::relative_error_in_double, Stroke::markers};
  return {7,
          "CMFE for f = exp(x), g = x, with n = 4",
          {over_kappa(table_column(6, "CMFE n=4"), 4, {100, 5000, 20})},
          {{"Error", kappa_axis(Scale::linear), &Outcome::kappa, error_axis(), {exact, rounded}},
           scaled_error("κ⁵", 5, "CMFE", Stroke::markers)},
          {exact_note,
           "Panel A adds the proved error of our run in double, the paper's arithmetic. The range of κ is the "
           "paper's; the step of 20 is ours."}};
}

/// r is the order of the stationary point.
Figure against_cfcc(int number, const std::string& title, const Runs& cmfe, const Runs& cfcc, int r) {
  const Quantity comparison = [r](const Outcome& at) { return (r + 1) * at.n * at.n * std::pow(at.kappa, 1 / at.n); };
  return {number,
          title,
          {cmfe, at_cost_of(cmfe, cfcc)},
          {{"Error at matched cost",
            kappa_axis(),
            &Outcome::kappa,
            error_axis(),
            {{"CMFE", 0, &Outcome::relative_error}, {"CFCC", 1, &Outcome::relative_error}}},
           {"Cost",
            kappa_axis(),
            &Outcome::kappa,
            count_axis(Scale::log),
            {{"CMFE", 0, &Outcome::evaluations},
             {"CFCC", 1, &Outcome::evaluations, Stroke::markers},
             {"CMFE as the paper counts", 0, &Outcome::printed_evaluations, Stroke::line},
             {"(r+1)n²κ^(1/n)", 0, comparison, Stroke::dashed}}}},
          {exact_note,
           "CFCC's cost is the paper's count for CMFE, rounded up to 4(M − 1) + 1. That count takes the Gauss "
           "points twice."}};
}

}  // namespace

std::vector<Figure> paper_figures() {
  std::vector<Figure> all{
      error_against_n(1, "CMFP for f = exp(x), g = x, with m = 4", table_column(1, "CMFP n=5"), {2, 30}),
      figure_2(),
      error_against_n(3, "CMFP for f = 1/√x, g = x², with s = n, m = 4 and 4 Gauss points",
                      table_column(5, "CMFP n=30"), {4, 50, 2}),
      cost_and_error(4, 15, 5),
      cost_and_error(5, 30, 7),
      figure_6(),
      figure_7(),
      against_cfcc(8, "CMFE (n = 3, s = 7, γ = 0.02, ε = 3) and CFCC (N = 4, q = 16) for f = 1, g = x³",
                   table_column(7, "CMFE n=3"), table_column(7, "CFCC M=400"), 2),
      against_cfcc(9, "CMFE (n = 3, s = 12, γ = 0.02, ε = 3) and CFCC (N = 4, q = 21) for f = 1/√x, g = x²",
                   table_column(8, "CMFE n=3"), table_column(8, "CFCC M=100"), 1)};
  for (Figure& figure : all) {
    // Only the examples with a stationary point have no closed form in the paper.
    if (figure.series.at(0).at(0).options.s) figure.notes.insert(figure.notes.begin() + 1, surrogate_note);
  }
  return all;
}

}  // namespace oscquad::detail::figures
