#include <algorithm>
#include <map>

#include "each_row.hpp"
#include "integrate_record.hpp"
#include "resumable_file.hpp"
#include "rows/cell_text.hpp"
#include "rows/echo.hpp"
#include "rows/formats.hpp"

namespace oscquad::cli {
namespace {

using rows::Row;
using rows::stripped;

/// The fields of a result, with the status `error`.
Fields bad_row_fields(const std::string& reason, const IntegrateRequest& asked) {
  Fields fields = request::enclosure_fields({}, asked);
  request::set(fields, {{"status", "error"}, {"reason", reason}});
  return fields;
}

class RowRun {
 public:
  RowRun(const Arguments& arguments, IntegrateRequest asked)
      : arguments_{&arguments},
        request_{std::move(asked)},
        is_csv_{read_format(arguments) != Format::json},
        input_{arguments, *arguments.text("input"), report},
        echo_{input_, arguments, !is_csv_},
        result_header_{rows::csv_header(bad_row_fields("", request_))},
        unwritten_header_{is_csv_ ? echo_.header() + result_header_ : ""} {
    if (const auto path = arguments.text("output"); names_regular_file(path)) {
      file_.emplace(*path, arguments.has("resume"));
    } else {
      stream_.emplace(path);
    }
  }

  Exit run() {
    if (file_) skip_kept_rows();
    for_each_row(input_, *arguments_, [this](const Row& row) { return solve(row); });
    if (file_) file_->finish(has_value_);
    return worst_;
  }

 private:
  using Results = std::map<std::string, std::string>;

  [[nodiscard]] Format format() const { return is_csv_ ? Format::csv : Format::json; }

  [[nodiscard]] Record record_of(const Row& row) const {
    try {
      return integrate_record(input_.problem(row), request_, format());
    } catch (const InputError& error) {
      const std::string message = error.what();
      const bool is_unreadable = !row.fault.empty() || !row.unclear.empty();
      // The lines after the first show the place in an expression.
      const std::string reason =
          std::string{is_unreadable ? rows::unreadable_prefix : ""} + message.substr(0, message.find('\n'));
      return {bad_row_fields(reason, request_), "", message, Exit::bad_input};
    }
  }

  [[nodiscard]] detail::Delivery solve(const Row& row) {
    Record record = record_of(row);
    const Exit status = record.status;
    std::string message = record.message.empty() ? "" : input_.where(row) + ": " + record.message;
    // In JSON, the opening has the object's brace.
    std::string line = echo_.opening(row) + formatted(std::move(record), format()).substr(is_csv_ ? 0 : 1);
    return [this, line = std::move(line), message = std::move(message), status] {
      const std::string text = std::exchange(unwritten_header_, "") + line;
      file_ ? file_->append(text) : stream_->write(text);
      if (!message.empty()) report(message);
      count(status);
    };
  }

  void count(Exit status) {
    worst_ = std::max(worst_, status);
    has_value_ = has_value_ || status < Exit::bad_input;
  }

  [[noreturn]] void refuse_to_resume(const std::string& cause) const {
    throw InputError{"cannot resume " + file_->name() + ": " + cause +
                     ". Give the input and options of the run that wrote it, or choose another --output"};
  }

  /// Checks the rows of an earlier run against the input, and passes over them. It writes nothing unless all agree.
  void skip_kept_rows() {
    if (is_csv_) {
      const auto header = file_->next_kept(is_csv_);
      if (header && !unwritten_header_.starts_with(*header)) refuse_to_resume("it has other columns");
      if (header != unwritten_header_) return;
      unwritten_header_.clear();
    }
    std::size_t shortfalls = 0;
    while (const auto line = file_->next_kept(is_csv_)) {
      const auto row = input_.next();
      if (!row) refuse_to_resume("it has more rows than the input");
      const std::string opening = echo_.opening(*row);
      const bool is_torn = !line->ends_with('\n') || (is_csv_ && std::ranges::count(*line, '"') % 2 != 0);
      if (!line->starts_with(opening) && !(is_torn && opening.starts_with(*line))) refuse_row(*row);
      if (is_torn) {
        solve (*row)();
        break;
      }
      const Exit status = kept_status(*row, line->substr(opening.size()));
      shortfalls += status == Exit::success ? 0 : 1;
      count(status);
    }
    if (shortfalls > 0) report("kept rows that fell short, each with its reason: " + std::to_string(shortfalls));
  }

  [[noreturn]] void refuse_row(const Row& row) const {
    refuse_to_resume("its row " + std::to_string(row.number) + " is not the problem of " + input_.where(row));
  }

  [[nodiscard]] Results results_in(const Row& row, const std::string& text) const {
    Results results;
    if (is_csv_) {
      const rows::Cells names = *rows::split_cells(stripped(result_header_), {});
      const rows::Cells cells = rows::split_cells(stripped(text), {',', names.size()}).value_or(rows::Cells{});
      if (cells.size() != names.size()) refuse_row(row);
      for (std::size_t k = 0; k < names.size(); ++k) results[names[k]] = cells[k];
      return results;
    }
    if (!text.starts_with("\"status\":")) refuse_row(row);
    try {
      for (auto& [name, value] : rows::read_json_object("{" + text)) results[name] = std::move(value);
    } catch (const InputError&) {
      refuse_row(row);
    }
    return results;
  }

  [[nodiscard]] Exit kept_status(const Row& row, const std::string& text) const {
    Results results = results_in(row, text);
    const auto require_same = [&](const std::string& option, const std::string& kept, std::string_view asked) {
      if (kept != asked) refuse_to_resume("its row " + std::to_string(row.number) + " was made with another " + option);
    };
    require_same("--digits", results["digits"], std::to_string(request_.goal.digits));
    require_same("--abs-tol", results["abs_tol"], stripped(request_.abs_tol));
    require_same("--round", results["round"], request_.rounding);
    const std::string& status = results["status"];
    if (status == "error") return Exit::bad_input;
    if (status == "refused") return Exit::refused;
    if (status != "certified" && status != "partial") refuse_row(row);
    return results["reason"].empty() && status == "certified" ? Exit::success : Exit::fell_short;
  }

  const Arguments* arguments_;
  IntegrateRequest request_;
  bool is_csv_;
  rows::ProblemFile input_;
  rows::Echo echo_;
  std::string result_header_;
  std::string unwritten_header_;
  /// One of these two takes the rows.
  std::optional<ResumableFile> file_;
  std::optional<Destination> stream_;
  Exit worst_ = Exit::success;
  bool has_value_ = false;
};

}  // namespace

Exit integrate_rows(const Arguments& arguments, const IntegrateRequest& asked) {
  if (arguments.has("resume") && !names_regular_file(arguments.text("output"))) {
    throw InputError{"--resume needs --output, with the file to finish"};
  }
  return RowRun{arguments, asked}.run();
}

}  // namespace oscquad::cli
