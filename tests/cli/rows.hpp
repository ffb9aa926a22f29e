#pragma once
// Running the command on files of rows.

#include <fstream>
#include <string>
#include <vector>

#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/csv.hpp"
#include "support/process.hpp"

namespace oscquad::testing::files {

using Words = std::vector<std::string>;

inline void write_file(const std::string& path, const std::string& text) { std::ofstream{path} << text; }

inline Words joined(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

/// Runs the command with the name of a file that holds `text` after `command`.
inline Outcome run_on(const std::string& text, const Words& command, const Words& options) {
  const ScratchDirectory scratch;
  write_file(scratch.file("in.csv"), text);
  return run_oscquad(joined(joined(command, {scratch.file("in.csv")}), options));
}

inline Outcome integrate_text(const std::string& text, const Words& options = {}) {
  return run_on(text, {"integrate", "--input"}, options);
}

inline std::vector<Row> rows_from(const std::string& text, const Words& options = {}, int status = 0) {
  const Outcome outcome = integrate_text(text, options);
  CAPTURE(text.substr(0, 500), options, outcome.err);
  REQUIRE(outcome.status == status);
  return parse_csv(outcome.out);
}

inline ComplexBall enclosure_in(const Row& row) {
  return {read_ball(row.at("re_mid") + " +/- " + row.at("re_rad")),
          read_ball(row.at("im_mid") + " +/- " + row.at("im_rad"))};
}

/// Whether the row narrowly encloses the integral of `height` · exp(i kappa x) over [0, to].
inline bool holds_wave(const Row& row, const std::string& kappa, long height = 1, long to = 1) {
  const ComplexBall rate{0, read_ball(kappa)};
  const ComplexBall truth = (exp(rate * to) - 1) / rate * height;
  return enclosure_in(row).contains(truth) && enclosure_in(row).rad() < abs(truth) * power_of_ten(-29);
}

inline void check_refused(const std::string& text, const Words& options, const std::string& cause) {
  const Outcome outcome = integrate_text(text, options);
  CAPTURE(text.substr(0, 500), options);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, mentions(cause));
}

}  // namespace oscquad::testing::files
