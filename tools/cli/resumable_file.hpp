#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

#include "rows/descriptor.hpp"

namespace oscquad::cli {

/// A regular file that grows by whole rows, and that a later run can continue. If FILE exists, the rows go to
/// FILE.partial, which replaces it at the end. Failures throw InputError or std::system_error.
class ResumableFile {
 public:
  /// Locks the file against other runs.
  ResumableFile(const std::string& path, bool resume);
  ResumableFile(const ResumableFile&) = delete;
  ResumableFile& operator=(const ResumableFile&) = delete;
  ~ResumableFile();

  /// The file that holds the rows for now.
  [[nodiscard]] const std::string& name() const { return working_; }

  /// The next line that an earlier run wrote, with its ending; the last has none if it was torn.
  /// In CSV, a line break between quotes ends nothing.
  [[nodiscard]] std::optional<std::string> next_kept(bool is_csv);
  /// Writes after the last whole line that `next_kept` gave. All of `rows` is written, or none.
  void append(const std::string& rows);
  /// Puts the rows in place. If none has a value, an older file stays instead.
  void finish(bool has_value);

 private:
  void open_partial(bool resume);
  bool read_more();

  std::string target_;
  std::string working_;
  /// The older file, if the rows go elsewhere. It is open only to hold its lock.
  rows::Descriptor older_;
  rows::Descriptor file_;
  bool is_new_ = false;
  /// The bytes of whole rows.
  off_t size_ = 0;
  /// What follows them in the file, as far as it has been read.
  std::string unread_;
};

}  // namespace oscquad::cli
