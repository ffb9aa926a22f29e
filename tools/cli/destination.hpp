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
  void commit();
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

void write_standard_output(const std::string& text);

}  // namespace oscquad::cli
