#pragma once

#include <cstdio>
#include <memory>
#include <optional>
#include <string>

namespace oscquad::cli {

/// Standard output or a file. Every failure throws std::system_error with the name of the file.
/// Text for a regular file is held back until `commit`, so a run that fails or is killed leaves the old file whole.
class Destination {
 public:
  /// Fails at once, before any work is done, if the file cannot be written.
  explicit Destination(const std::optional<std::string>& path);

  void write(const std::string& text);
  /// Puts all in place, with this text at its end.
  void commit(const std::string& last = "");
  /// Whether `commit` would replace a file.
  [[nodiscard]] bool replaces_file() const;

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };
  using File = std::unique_ptr<std::FILE, Close>;

  void copy_to(const std::string& path) const;

  std::string name_ = "standard output";
  /// The regular file that `commit` writes, if there is one.
  std::string target_;
  File file_;
};

/// Whether the path is, or will be, a regular file: not a stream, such as standard output, a pipe or a device.
[[nodiscard]] bool names_regular_file(const std::optional<std::string>& path);
/// Throws std::system_error for errno, unless the step succeeded.
void require_written(bool succeeded, const std::string& name);
void write_standard_output(const std::string& text);

}  // namespace oscquad::cli
