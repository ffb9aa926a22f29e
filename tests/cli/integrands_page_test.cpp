// Runs every example of docs/integrands.md, and checks that it ends as its section says.

#include <fstream>
#include <map>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/manual.hpp"
#include "support/process.hpp"

namespace oscquad::testing {
namespace {

/// The words of the first code span in a table row, without their quotes.
std::vector<std::string> command_in(const std::string& row) {
  const std::size_t start = row.find("| `") + 3;
  std::vector<std::string> words{"integrate", ""};
  for (const char c : row.substr(start, row.find('`', start) - start)) {
    if (c == ' ') {
      words.emplace_back();
    } else if (c != '\'') {
      words.back() += c;
    }
  }
  return words;
}

TEST_CASE("each example of the page on integrands ends as its section says") {
  const std::map<std::string, std::pair<int, std::string>> endings{{"## Certified", {0, ""}},
                                                                   {"## Divergent", {3, "the integral diverges"}},
                                                                   {"## Not enclosed", {3, "could not be enclosed"}},
                                                                   {"## Partial", {1, "partial"}}};
  std::ifstream page{manual_page("integrands.md")};
  std::string section;
  int examples = 0;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("## ")) section = line;
    if (line.find("| `") == std::string::npos) continue;
    const auto run = run_oscquad(command_in(line));
    CAPTURE(line, run.out);
    CHECK(run.status == endings.at(section).first);
    CHECK_THAT(run.err, mentions(endings.at(section).second) && !mentions("time limit"));
    ++examples;
  }
  CHECK(examples >= 20);
}

}  // namespace
}  // namespace oscquad::testing
