#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace oscquad::testing {

/// A fresh directory that is removed with its contents.
class ScratchDirectory {
 public:
  ScratchDirectory();
  ScratchDirectory(const ScratchDirectory&) = delete;
  ScratchDirectory& operator=(const ScratchDirectory&) = delete;
  ~ScratchDirectory();

  [[nodiscard]] std::string file(const std::string& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

struct Outcome {
  /// The exit status, or minus the signal that ended the program.
  int status = 0;
  std::string out;
  std::string err;
};

/// A running program of this build directory. It is killed if nobody waits for it.
class Child {
 public:
  /// `input` is the file that becomes its standard input.
  Child(const std::string& name, std::vector<std::string> arguments, const std::string& input = "/dev/null");
  ~Child();

  /// Sends the signal first, unless it is zero.
  Outcome wait(int signal = 0);

 private:
  ScratchDirectory scratch_;
  int process_ = 0;
};

/// Runs a program of this build directory, without a shell.
[[nodiscard]] Outcome run_program(const std::string& name, std::vector<std::string> arguments);
[[nodiscard]] inline Outcome run_oscquad(const std::vector<std::string>& arguments) {
  return run_program("oscquad", arguments);
}

}  // namespace oscquad::testing
