#include "theorems/tables.hpp"
#include <algorithm>
#include <cmath>
#include <cstddef>

#include "support/catch.hpp"
#include "support/csv.hpp"

namespace oscquad::testing {
namespace {

using detail::tables::Agreement;
using detail::tables::Cell;

TEST_CASE("each cell's verdict, true error and count agree with an independent computation", "[tables]") {
  const std::vector<Cell> cells = detail::tables::printed_cells();
  const std::vector<Row> rows = read_cases("paper-tables.csv");
  REQUIRE(cells.size() == rows.size());
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const Row& row = rows[k];
    CAPTURE(row.at("table"), row.at("kappa"), row.at("options"));
    const detail::tables::Comparison comparison = recompute(cells[k]);
    CHECK(comparison.as_expected);
    CHECK((comparison.agreement == Agreement::reproduced) == (row.at("status") == "reproduced"));
    CHECK(std::abs(comparison.true_error.to_double() / std::stod(row.at("relative_error")) - 1) < 1e-4);
    CHECK(comparison.evaluations == std::stol(row.at("evaluations")));
  }
}

TEST_CASE("a wrong figure, count or parameter is caught in every table", "[tables]") {
  const std::vector<Cell> cells = detail::tables::printed_cells();
  for (int table = 1; table <= 10; ++table) {
    CAPTURE(table);
    const Cell& cell = *std::ranges::find(cells, table, &Cell::table);
    Cell damaged = cell;
    damaged.printed.front().at(damaged.printed.front().find('.') - 1) = '8';
    if (table == 6) damaged.printed = {"9.65e-13"};
    CHECK(recompute(damaged).agreement == Agreement::differs);
    damaged = cell;
    damaged.printed_evaluations += 2;
    CHECK_FALSE(recompute(damaged).as_expected);
    damaged = cell;
    damaged.options.n = cell.options.n.value() + 1;
    CHECK_FALSE(recompute(damaged).as_expected);
  }
}

}  // namespace
}  // namespace oscquad::testing
