// Making a Record costs a thousand times as much as a value of a sweep, so the lines are written directly.

#include "rule_sweep.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "parallel/ordered_map.hpp"

namespace oscquad::cli {
namespace {

constexpr std::size_t shortest_sweep = 32;
constexpr std::size_t lines_at_once = 1024;
constexpr std::string_view missed = "the tolerance was missed because of rounding; raise --precision or --tol";

struct Lines {
  std::string text;
  std::size_t misses = 0;
  std::size_t first_miss = 0;
};

class Writer {
 public:
  Writer(const detail::AutomaticSweep& sweep, const detail::ConstantList& kappas, Format format)
      : sweep_{&sweep},
        kappas_{&kappas},
        format_{format},
        tolerance_{fmt::format("{:.2g}", sweep.tolerance())},
        seconds_{fmt::format("{:.3g}", sweep.seconds() / static_cast<double>(kappas.size()))} {}

  [[nodiscard]] std::string header() const {
    if (format_ != Format::csv) return "";
    return "kappa,kappa_decimal,re,im,evaluations,seconds,parameters_rule,parameters_precision,parameters_tol,status,"
           "error_estimate,absolute_error_estimate,reason\n";
  }

  [[nodiscard]] std::string footer() const {
    if (format_ != Format::text) return "";
    return fmt::format("auto, precision double, tolerance {}: one plan of {} evaluations in {:.2g} s\n", tolerance_,
                       sweep_->evaluations(), sweep_->seconds());
  }

  [[nodiscard]] Lines lines(std::size_t first) const {
    const std::size_t count = std::min(lines_at_once, kappas_->size() - first);
    const detail::AutomaticSweep::Part part = sweep_->part(first, count);
    Lines lines;
    fmt::memory_buffer text;
    for (std::size_t k = 0; k < count; ++k) {
      const std::string label = kappas_->label(first + k);
      switch (format_) {
        case Format::text: add_text(text, label, part.values[k]); break;
        case Format::json: add_json(text, label, part.kappas[k], part.values[k]); break;
        case Format::csv: add_csv(text, label, part.kappas[k], part.values[k]); break;
      }
      if (part.values[k].converged) continue;
      if (lines.misses == 0) lines.first_miss = first + k;
      ++lines.misses;
    }
    lines.text = fmt::to_string(text);
    return lines;
  }

 private:
  static std::string_view status_of(const SweepValue& result) {
    return result.converged ? "converged" : "precision_limit";
  }

  static void add_text(fmt::memory_buffer& text, const std::string& label, const SweepValue& result) {
    const double relative = detail::relative_error(result);
    const bool is_relative = std::isfinite(relative);
    fmt::format_to(fmt::appender{text},
                   FMT_COMPILE("kappa = {}: {} {} {}*i, estimated {} error {:.2g} (not proved){}\n"), label,
                   result.value.real(), result.value.imag() < 0 ? '-' : '+', std::abs(result.value.imag()),
                   is_relative ? "relative" : "absolute", is_relative ? relative : result.absolute_error_estimate,
                   result.converged ? "" : ", tolerance missed");
  }

  void add_json(fmt::memory_buffer& text, const std::string& label, double kappa, const SweepValue& result) const {
    // A label that parses has no quotation mark or backslash, but it may have a tab or a line break.
    std::string plain = label;
    std::ranges::replace_if(plain, [](unsigned char c) { return c < ' '; }, ' ');
    fmt::format_to(fmt::appender{text},
                   FMT_COMPILE(R"({{"kappa":"{}","kappa_decimal":"{}","re":"{}","im":"{}","evaluations":{},)"
                               R"("seconds":{},"parameters":{{"rule":"auto","precision":"double","tol":"{}"}},)"
                               R"("status":"{}","error_estimate":"{:.2g}","absolute_error_estimate":"{:.2g}")"),
                   plain, kappa, result.value.real(), result.value.imag(), sweep_->evaluations(), seconds_, tolerance_,
                   status_of(result), detail::relative_error(result), result.absolute_error_estimate);
    if (!result.converged) fmt::format_to(fmt::appender{text}, R"(,"reason":"{}")", missed);
    text.append(std::string_view{"}\n"});
  }

  void add_csv(fmt::memory_buffer& text, const std::string& label, double kappa, const SweepValue& result) const {
    const std::string_view quote = label.find_first_of(",\r\n") == std::string::npos ? "" : "\"";
    fmt::format_to(fmt::appender{text}, FMT_COMPILE("{}{}{},{},{},{},{},{},auto,double,{},{},{:.2g},{:.2g},{}\n"),
                   quote, label, quote, kappa, result.value.real(), result.value.imag(), sweep_->evaluations(),
                   seconds_, tolerance_, status_of(result), detail::relative_error(result),
                   result.absolute_error_estimate, result.converged ? "" : missed);
  }

  const detail::AutomaticSweep* sweep_;
  const detail::ConstantList* kappas_;
  Format format_;
  std::string tolerance_;
  std::string seconds_;
};

}  // namespace

std::optional<detail::AutomaticSweep> plan_sweep(const Problems& problems, const RuleOptions& options) {
  if (problems.size() < shortest_sweep) return std::nullopt;
  return detail::AutomaticSweep::plan(problems.at(0), problems.kappas(), options);
}

Exit write_sweep(const detail::AutomaticSweep& sweep, const detail::ConstantList& kappas, const Arguments& arguments) {
  const Writer writer{sweep, kappas, read_format(arguments)};
  Destination destination{arguments.text("--output")};
  destination.write(writer.header());
  std::size_t misses = 0;
  std::size_t first_miss = 0;
  detail::ordered_map((kappas.size() + lines_at_once - 1) / lines_at_once, arguments.threads(),
                      [&](std::size_t index) { return writer.lines(index * lines_at_once); },
                      [&](const Lines& lines) {
                        destination.write(lines.text);
                        if (misses == 0) first_miss = lines.first_miss;
                        misses += lines.misses;
                      });
  destination.write(writer.footer());
  destination.commit();
  if (misses == 0) return Exit::success;
  report(fmt::format("at {} of {} values, the first kappa = {}: {}", misses, kappas.size(), kappas.label(first_miss),
                     missed));
  return Exit::fell_short;
}

}  // namespace oscquad::cli
