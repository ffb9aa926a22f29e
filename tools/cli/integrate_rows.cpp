#include "integrate_rows.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include "integrate_record.hpp"
#include "table/echo.hpp"
#include "table/json_lines.hpp"
#include "table/problem_table.hpp"
#include "table/row_file.hpp"
#include "table/text.hpp"

namespace oscquad::cli {
namespace {

/// The output's path, unless it is a stream, such as a pipe or a device.
std::optional<std::string> regular_output(const Arguments& arguments) {
  auto path = arguments.text("--output");
  const bool is_stream = !path || path->empty() || *path == "-" || *path == "/dev/stdout" ||
                         (std::filesystem::exists(*path) && !std::filesystem::is_regular_file(*path));
  if (!is_stream) return path;
  if (arguments.has("--resume")) throw InputError{"--resume needs --output, with the file to finish"};
  return std::nullopt;
}

class RowRun {
 public:
  explicit RowRun(const Arguments& arguments)
      : request_{read_integrate_request(arguments)},
        is_csv_{read_format(arguments) != Format::json},
        path_{regular_output(arguments)},
        table_{arguments, *arguments.text("--input")},
        echo_{table_, arguments, is_csv_ ? Format::csv : Format::json},
        result_header_{csv_header(bad_row_record("", request_))},
        unwritten_header_{is_csv_ ? echo_.header() + result_header_ : ""} {
    if (path_) {
      file_.emplace(*path_, arguments.has("--resume"));
    } else {
      stream_.emplace(arguments.text("--output"));
    }
  }

  Exit run() {
    if (file_) skip_kept_rows();
    table_.for_each([this](const Row& row) { return solve(row); });
    if (file_) file_->finish(has_value_);
    return worst_;
  }

 private:
  using Results = std::map<std::string, std::string>;

  [[nodiscard]] Record record_of(const Row& row) const {
    try {
      return integrate_record(table_.problem(row), request_);
    } catch (const InputError& error) {
      const std::string message = error.what();
      const bool is_unreadable = !row.fault.empty() || !row.unclear.empty();
      // The lines after the first show the place in an expression.
      const std::string reason =
          std::string{is_unreadable ? unreadable_prefix : ""} + message.substr(0, message.find('\n'));
      Record record = bad_row_record(reason, request_);
      record.message = message;
      return record;
    }
  }

  [[nodiscard]] detail::Delivery solve(const Row& row) {
    const Record record = record_of(row);
    std::string line = echo_.opening(row) + (is_csv_ ? csv_row(record) : json_line(record).substr(1));
    std::string message = record.message.empty() ? "" : table_.where(row) + ": " + record.message;
    return [this, line = std::move(line), message = std::move(message), status = record.status] {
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
      const auto row = table_.next();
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
    refuse_to_resume("its row " + std::to_string(row.number) + " is not the problem of " + table_.where(row));
  }

  [[nodiscard]] Results results_in(const Row& row, const std::string& text) const {
    Results results;
    if (is_csv_) {
      const Cells names = *split_cells(stripped(result_header_), {});
      const Cells cells = split_cells(stripped(text), {',', names.size()}).value_or(Cells{});
      if (cells.size() != names.size()) refuse_row(row);
      for (std::size_t k = 0; k < names.size(); ++k) results[names[k]] = cells[k];
      return results;
    }
    if (!text.starts_with("\"status\":")) refuse_row(row);
    try {
      for (auto& [name, value] : read_json_object("{" + text)) results[name] = std::move(value);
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

  IntegrateRequest request_;
  bool is_csv_;
  std::optional<std::string> path_;
  ProblemTable table_;
  Echo echo_;
  std::string result_header_;
  std::string unwritten_header_;
  /// One of these two takes the rows.
  std::optional<RowFile> file_;
  std::optional<Destination> stream_;
  Exit worst_ = Exit::success;
  bool has_value_ = false;
};

}  // namespace

Exit integrate_rows(const Arguments& arguments) { return RowRun{arguments}.run(); }

}  // namespace oscquad::cli
