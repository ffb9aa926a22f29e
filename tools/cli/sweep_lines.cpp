// A Record costs a thousand times as much as a value of a sweep. So one record is formatted with gaps, and each line
// only fills them.

#include "sweep_lines.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "parallel/ordered_map.hpp"
#include "problem_list.hpp"
#include "rows/formats.hpp"

namespace oscquad::cli {
namespace {

/// Enough to repay a turn of the parallel loop and a write.
constexpr std::size_t lines_at_once = 1024;

struct Lines {
  std::string text;
  std::size_t misses = 0;
  std::size_t first_miss = 0;
};

/// A result with a $ for each number that changes from line to line.
Record pattern_of(request::AuditedRule sample, rules::AutomaticStatus status, const RuleOptions& options) {
  sample.result.convergence.value().status = status;
  Fields fields = with_kappa("$", "$", request::rule_fields(sample, options, front_end().digits));
  request::set(fields, {{"re", "$"}, {"im", "$"}, {"error_estimate", "$"}, {"absolute_error_estimate", "$"}});
  return {fields, "", request::shortfall(sample)};
}

/// The text around the gaps of a pattern.
using Pieces = std::vector<std::string>;

void add_fields(fmt::memory_buffer& text, const Pieces& pieces, const std::string& label, double kappa,
                const SweepValue& result) {
  fmt::format_to(fmt::appender{text}, FMT_COMPILE("{}{}{}{}{}{}{}{}{}{:.2g}{}{:.2g}{}"), pieces[0], label, pieces[1],
                 kappa, pieces[2], result.value.real(), pieces[3], result.value.imag(), pieces[4],
                 detail::relative_error(result), pieces[5], result.absolute_error_estimate, pieces[6]);
}

void add_text(fmt::memory_buffer& text, const std::string& label, const SweepValue& result) {
  const double relative = detail::relative_error(result);
  const bool is_relative = std::isfinite(relative);
  fmt::format_to(fmt::appender{text}, FMT_COMPILE("kappa = {}: {} {} {}*i, estimated {} error {:.2g} (not proved){}\n"),
                 label, result.value.real(), result.value.imag() < 0 ? '-' : '+', std::abs(result.value.imag()),
                 is_relative ? "relative" : "absolute", is_relative ? relative : result.absolute_error_estimate,
                 result.converged ? "" : ", tolerance missed");
}

/// A label that parses has no quotation mark or backslash, but it may have a comma, a tab or a line break.
std::string escaped(std::string label, Format format) {
  if (format == Format::json) std::ranges::replace_if(label, [](unsigned char c) { return c < ' '; }, ' ');
  return format == Format::csv && label.find_first_of(",\r\n") != std::string::npos ? '"' + label + '"' : label;
}

}  // namespace

Exit write_sweep(const detail::AutomaticSweep& sweep, const detail::ConstantList& kappas, const RuleOptions& options,
                 const Arguments& arguments) {
  const Format format = read_format(arguments);
  request::AuditedRule sample{sweep.result(0)};
  sample.result.seconds = std::stod(fmt::format("{:.3g}", sweep.seconds() / static_cast<double>(kappas.size())));
  const Record miss = pattern_of(sample, rules::AutomaticStatus::precision_limit, options);
  const Pieces missed = request::split(formatted(miss, format), '$');
  const Pieces met =
      request::split(formatted(pattern_of(sample, rules::AutomaticStatus::converged, options), format), '$');

  const auto lines_of = [&](std::size_t batch) {
    const std::size_t first = batch * lines_at_once;
    const auto [doubles, values] = sweep.part(first, std::min(lines_at_once, kappas.size() - first));
    Lines lines;
    fmt::memory_buffer text;
    for (std::size_t k = 0; k < values.size(); ++k) {
      const std::string label = escaped(kappas.label(first + k), format);
      if (format == Format::text) {
        add_text(text, label, values[k]);
      } else {
        add_fields(text, values[k].converged ? met : missed, label, doubles[k], values[k]);
      }
      if (!values[k].converged && ++lines.misses == 1) lines.first_miss = first + k;
    }
    lines.text = fmt::to_string(text);
    return lines;
  };

  Destination destination{arguments.text("output")};
  if (format == Format::csv) destination.write(rows::csv_header(miss.fields));
  Lines all;
  detail::ordered_map((kappas.size() + lines_at_once - 1) / lines_at_once, request::read_threads(arguments), lines_of,
                      [&](const Lines& lines) {
                        destination.write(lines.text);
                        if (all.misses == 0) all.first_miss = lines.first_miss;
                        all.misses += lines.misses;
                      });
  const std::string footer =
      fmt::format("auto, precision double, tolerance {:.2g}: one plan of {} evaluations in {:.2g} s\n",
                  sweep.tolerance(), sweep.evaluations(), sweep.seconds());
  destination.commit(format == Format::text ? footer : "");
  if (all.misses == 0) return Exit::success;
  report(fmt::format("at {} of {} values, the first kappa = {}: {}", all.misses, kappas.size(),
                     kappas.label(all.first_miss), miss.message));
  return Exit::fell_short;
}

}  // namespace oscquad::cli
