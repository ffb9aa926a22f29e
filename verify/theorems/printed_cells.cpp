// The figures that Ma & Xu print in section 6 of "Computing Highly Oscillatory Integrals", and the rules behind them.

#include <sstream>
#include <string>
#include <vector>

#include "theorems/tables.hpp"

namespace oscquad::detail::tables {
namespace {

using rules::Form;
using rules::Method;
using rules::Nodes;

constexpr const char* bent_phase = "(sin(pi*x/2)+2*x)/3";

/// The leading terms of the integral of x^α exp(iκx) over [0, 1].
Expression power_reference(const Expression& alpha, const Expression& kappa) {
  return Expression::parse("gamma(1+a)*exp(i*pi*(1+a)/2)/k^(1+a) + exp(i*k)/(i*k)", {{"a", alpha}, {"k", kappa}});
}

Expression quadratic_reference(const Expression& kappa) { return power_reference("-3/4", kappa) / 2; }

/// The paper cuts Euler's constant to four places.
Expression log_reference(const Expression& kappa) {
  return Expression::parse("-(pi/2 + 0.5772*i + i*log(k))/k", {{"k", kappa}});
}

RuleOptions smooth(Method method, int n) {
  return {.method = method,
          .nodes = Nodes::equispaced,
          .n = n,
          .m = method == Method::cmfp ? std::optional{4} : std::nullopt};
}

RuleOptions cmfp(int n, const Expression& mu) {
  return {.method = Method::cmfp, .nodes = Nodes::equispaced, .n = n, .m = 4, .s = n, .gauss_points = 4, .mu = mu};
}

RuleOptions cmfe(int n, int s, int epsilon) {
  return {.nodes = Nodes::equispaced,
          .form = Form::singular,
          .n = n,
          .s = s,
          .gamma = Expression{"0.02"},
          .epsilon = epsilon};
}

RuleOptions cfcc(int degree, int pieces, int grading) {
  return {.method = Method::cfcc, .n = pieces, .m = degree, .grading = grading, .plain_below = 1};
}

struct Column {
  RuleOptions options;
  std::optional<RuleOptions> stated{};
  std::string departure{};
};

Column with_other_mu(int n) { return {cmfp(n, "-1/3"), cmfp(n, "1/2"), "mu = -1/3, not 1/2"}; }

Column with_first_piece_dropped(int pieces) {
  RuleOptions stated = cfcc(6, pieces, 8);
  stated.first_panel = rules::FirstPanel::linear;
  return {cfcc(6, pieces, 8), stated, "the first piece dropped, not linear"};
}

std::string heading(const RuleOptions& options) {
  if (options.method == Method::fcc) return "FCC N=" + std::to_string(options.m.value());
  const std::string n = std::to_string(options.n.value());
  if (options.method == Method::cfcc) return "CFCC M=" + n;
  return (options.method == Method::cmfp ? "CMFP n=" : "CMFE n=") + n;
}

struct PrintedTable {
  int number;
  const char* amplitude;
  const char* phase;
  Expression (*reference)(const Expression& kappa);
};

/// For κ = 10², ..., 10⁷ in turn, `figures` has the error and the count; from Table 9 on, the two parts of the value,
/// the count and the time.
void add_column(std::vector<Cell>& cells, const PrintedTable& table, const Column& column, const char* figures) {
  constexpr int first_timed_table = 9;
  const bool timed = table.number >= first_timed_table;
  std::istringstream words{figures};
  for (const char* kappa : {"1e2", "1e3", "1e4", "1e5", "1e6", "1e7"}) {
    Cell cell{.table = table.number,
              .column = heading(column.options),
              .problem = {.amplitude = table.amplitude, .phase = table.phase, .kappa = kappa},
              .options = column.options,
              .stated_options = column.stated,
              .departure = column.departure};
    if (table.reference != nullptr) cell.reference = table.reference(kappa);
    cell.printed.resize(timed ? 2 : 1);
    for (std::string& figure : cell.printed) words >> figure;
    words >> cell.printed_evaluations;
    if (timed) words >> cell.printed_seconds.emplace();
    cells.push_back(std::move(cell));
  }
}

void add_table_1(std::vector<Cell>& cells) {
  const PrintedTable table{1, "exp(x)", "x", nullptr};
  add_column(cells, table, {smooth(Method::cmfp, 5)},
             "4.68e-7 21 2.43e-7 21 4.62e-8 21 5.72e-9 21 1.36e-10 21 4.54e-11 21");
  add_column(cells, table, {smooth(Method::cmfp, 15)},
             "8.93e-8 61 2.21e-9 61 2.99e-9 61 6.38e-10 61 2.62e-10 61 1.51e-11 61");
  add_column(cells, table, {smooth(Method::cmfp, 20)},
             "4.13e-8 81 1.24e-8 81 1.77e-9 81 3.47e-10 81 1.26e-10 81 5.93e-12 81");
  add_column(cells, table, {smooth(Method::cmfp, 30)},
             "1.15e-8 121 1.95e-9 121 1.62e-10 121 1.65e-11 121 2.67e-12 121 2.79e-12 121");
}

void add_table_2(std::vector<Cell>& cells) {
  const PrintedTable table{2, "x^(1/2)", "x", [](const Expression& kappa) { return power_reference("1/2", kappa); }};
  add_column(cells, table, with_other_mu(5), "5.03e-3 37 5.80e-4 37 8.40e-5 37 8.58e-5 37 3.26e-5 37 3.02e-5 37");
  add_column(cells, table, with_other_mu(10), "5.10e-3 77 5.12e-4 77 5.41e-5 77 6.94e-6 77 5.24e-6 77 2.55e-6 77");
  add_column(cells, table, with_first_piece_dropped(7),
             "5.09e-3 38 5.65e-4 38 1.52e-4 38 7.65e-5 38 2.17e-4 38 3.84e-4 38");
  add_column(cells, table, with_first_piece_dropped(14),
             "5.09e-3 80 5.14e-4 80 5.10e-5 80 6.33e-6 80 3.06e-6 80 8.58e-6 80");
}

void add_table_3(std::vector<Cell>& cells) {
  const PrintedTable table{3, "log(x)", "x", log_reference};
  add_column(cells, table, {cmfp(5, 0)}, "1.75e-3 37 1.72e-3 37 2.90e-3 37 6.23e-3 37 1.08e-2 37 1.60e-2 37");
  add_column(cells, table, {cmfp(10, 0)}, "1.86e-3 77 1.19e-4 77 1.15e-4 77 1.42e-4 77 9.16e-4 77 1.33e-3 77");
  add_column(cells, table, {cfcc(6, 7, 12)}, "4.15e-3 37 8.87e-3 37 1.59e-2 37 5.14e-3 37 4.76e-2 37 1.53e-2 37");
  add_column(cells, table, {cfcc(6, 14, 12)}, "1.86e-3 79 1.93e-4 79 1.65e-4 79 2.45e-4 79 3.99e-4 79 1.56e-3 79");
  for (Cell& cell : cells) cell.suspected_misprint |= cell.table == 3 && cell.printed.front() == "8.87e-3";
}

void add_table_4(std::vector<Cell>& cells) {
  const PrintedTable table{4, "x^(-1/2)", "x", [](const Expression& kappa) { return power_reference("-1/2", kappa); }};
  add_column(cells, table, {cmfp(5, "-1/2")}, "2.89e-2 37 2.50e-2 37 3.14e-2 37 3.38e-2 37 8.55e-2 37 1.12e-1 37");
  add_column(cells, table, {cmfp(10, "-1/2")}, "1.25e-3 77 9.23e-4 77 7.49e-4 77 5.54e-4 77 2.22e-3 77 5.93e-3 77");
  add_column(cells, table, {cfcc(6, 7, 16)}, "1.18e-2 37 1.01e-2 37 2.57e-2 37 4.49e-1 37 1.12e-1 37 2.06 37");
  add_column(cells, table, {cfcc(6, 14, 16)}, "4.07e-4 79 6.62e-4 79 1.05e-3 79 4.82e-3 79 1.70e-2 79 4.02e-2 79");
}

void add_table_5(std::vector<Cell>& cells) {
  const PrintedTable table{5, "x^(-1/2)", "x^2", quadratic_reference};
  add_column(cells, table, {cmfp(30, "-1/2")},
             "6.62e-5 477 1.47e-6 477 4.33e-7 597 4.52e-7 597 4.55e-7 597 4.45e-7 597");
  add_column(cells, table, {cmfp(50, "-1/2")},
             "6.59e-5 797 1.17e-6 797 1.21e-8 797 8.95e-9 797 9.31e-9 997 8.88e-9 997");
  add_column(cells, table, {cfcc(4, 200, 21)},
             "6.60e-5 797 8.81e-7 797 6.01e-7 797 4.57e-7 797 2.91e-7 797 5.64e-7 797");
  add_column(cells, table, {cfcc(4, 400, 21)},
             "6.61e-5 1597 9.50e-7 1597 3.42e-7 1597 3.92e-7 1597 3.07e-7 1597 3.72e-7 1597");
}

void add_table_6(std::vector<Cell>& cells) {
  const PrintedTable table{6, "exp(x)", "x", nullptr};
  add_column(cells, table, {smooth(Method::cmfe, 4)},
             "9.65e-14 26 2.17e-15 26 7.36e-17 26 1.14e-17 26 1.30e-16 26 1.50e-16 26");
  add_column(cells, table, {smooth(Method::cmfe, 5)},
             "2.24e-13 47 6.39e-15 47 1.62e-15 47 5.70e-17 47 2.61e-16 47 2.32e-16 47");
}

void add_table_7(std::vector<Cell>& cells) {
  const PrintedTable table{7, "1", "x^3", [](const Expression& kappa) { return power_reference("-2/3", kappa) / 3; }};
  add_column(cells, table, {cmfe(3, 7, 3)},
             "1.17e-4 307 2.49e-6 407 5.36e-8 607 1.08e-9 907 9.45e-11 1427 7.13e-11 2287");
  add_column(cells, table, {cmfe(4, 7, 3)},
             "1.17e-4 365 2.48e-6 467 5.36e-8 603 9.38e-10 841 4.00e-10 1156 7.22e-10 1657");
  add_column(cells, table, {cfcc(4, 400, 16)},
             "1.18e-4 1597 2.62e-6 1597 5.07e-7 1597 5.82e-7 1597 7.22e-7 1597 6.10e-7 1597");
  add_column(cells, table, {cfcc(4, 800, 16)},
             "1.17e-4 3197 2.43e-6 3197 3.04e-7 3197 3.76e-7 3197 4.04e-7 3197 4.09e-7 3197");
}

void add_table_8(std::vector<Cell>& cells) {
  const PrintedTable table{8, "x^(-1/2)", "x^2", quadratic_reference};
  add_column(cells, table, {cmfe(3, 12, 3)},
             "6.59e-5 502 1.19e-6 544 6.23e-8 607 4.50e-8 691 1.90e-8 829 1.09e-8 1027");
  add_column(cells, table, {cmfe(4, 12, 3)}, "6.59e-5 537 1.16e-6 572 1.75e-8 642 2.74e-9 712 2.13e-9 817 4.12e-9 922");
  add_column(cells, table, {cfcc(4, 100, 21)},
             "6.48e-5 397 3.29e-6 397 6.56e-6 397 1.04e-5 397 1.77e-5 397 3.15e-5 397");
  add_column(cells, table, {cfcc(4, 300, 21)},
             "6.58e-5 1197 1.47e-6 1197 4.52e-7 1197 3.28e-7 1197 4.93e-7 1197 4.45e-7 1197");
}

void add_table_9(std::vector<Cell>& cells) {
  const PrintedTable table{9, "1", bent_phase, nullptr};
  add_column(cells, table, {smooth(Method::cmfe, 3)},
             "-7.35e-3 -4.66e-3 12 3.34e-2 1.24e-3 -1.12e-6 12 3.35e-2 -4.59e-5 2.27e-4 12 3.31e-2 "
             "5.36e-7 2.34e-5 12 3.33e-2 -5.25e-7 -5.65e-7 12 3.31e-2 6.31e-8 2.20e-7 12 3.35e-2");
  add_column(cells, table, {{.method = Method::fcc, .m = 8}},
             "-7.35e-3 -4.66e-3 9 2.84e-1 1.24e-3 -1.12e-6 9 2.97e-1 -4.59e-5 2.27e-4 9 2.85e-1 "
             "5.36e-7 2.34e-5 9 2.83e-1 -5.25e-7 -5.65e-7 9 2.84e-1 6.31e-8 2.20e-7 9 2.85e-1");
}

void add_table_10(std::vector<Cell>& cells) {
  const PrintedTable table{10, "log(x)", bent_phase, nullptr};
  add_column(cells, table, {cmfe(6, 6, 1)},
             "-1.30e-2 -4.51e-2 88 4.09e-2 -1.31e-3 -6.43e-3 88 4.10e-2 -1.32e-4 -8.37e-4 88 4.10e-2 "
             "-1.32e-5 -1.03e-4 88 4.10e-2 -1.32e-6 -1.22e-5 88 4.15e-2 -1.32e-7 -1.42e-6 88 4.16e-2");
  add_column(cells, table, {cfcc(8, 10, 16), cfcc(8, 10, 12), "q = 16, not the stated 12"},
             "-1.30e-2 -4.51e-2 73 3.90e-1 -1.32e-3 -6.43e-3 73 3.95e-1 -1.31e-4 -8.37e-4 73 3.96e-1 "
             "-1.33e-5 -1.03e-4 73 3.63e-1 -1.27e-6 -1.22e-5 73 3.64e-1 -1.34e-7 -1.42e-6 73 3.94e-1");
}

}  // namespace

std::vector<Cell> printed_cells() {
  std::vector<Cell> cells;
  for (const auto add : {add_table_1, add_table_2, add_table_3, add_table_4, add_table_5, add_table_6, add_table_7,
                         add_table_8, add_table_9, add_table_10})
    add(cells);
  return cells;
}

}  // namespace oscquad::detail::tables
