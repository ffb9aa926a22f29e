#include "destination.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <oscquad/errors.hpp>
#include <system_error>

namespace oscquad::cli {
namespace {

namespace fs = std::filesystem;

bool is_standard_output(const std::optional<std::string>& path) {
  return !path || *path == "-" || *path == "/dev/stdout";
}

}  // namespace

bool names_regular_file(const std::optional<std::string>& path) {
  return !is_standard_output(path) && !path->empty() && (!fs::exists(*path) || fs::is_regular_file(*path));
}

void require_written(bool succeeded, const std::string& name) {
  if (!succeeded) throw std::system_error{errno, std::generic_category(), "cannot write " + name};
}

Destination::Destination(const std::optional<std::string>& path) {
  if (is_standard_output(path)) return;
  if (path->empty()) throw InputError{"the name of the output file is empty"};
  name_ = *path;
  if (!names_regular_file(path)) {
    file_.reset(std::fopen(name_.c_str(), "w"));
  } else {
    const fs::path target = fs::weakly_canonical(fs::absolute(name_));
    target_ = target;
    require_written(access(target.parent_path().c_str(), W_OK) == 0, name_);
    require_written(!fs::exists(target) || access(target.c_str(), W_OK) == 0, name_);
    file_.reset(std::tmpfile());
  }
  require_written(file_ != nullptr, name_);
}

void Destination::write(const std::string& text) {
  std::FILE* const stream = file_ ? file_.get() : stdout;
  require_written(std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0, name_);
}

bool Destination::replaces_file() const { return !target_.empty() && fs::exists(target_); }

void Destination::copy_to(const std::string& path) const {
  File copy{std::fopen(path.c_str(), "wx")};
  require_written(copy != nullptr && std::fseek(file_.get(), 0, SEEK_SET) == 0, name_);
  std::array<char, BUFSIZ> buffer{};
  while (const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), file_.get())) {
    require_written(std::fwrite(buffer.data(), 1, size, copy.get()) == size, name_);
  }
  require_written(std::ferror(file_.get()) == 0 && std::fclose(copy.release()) == 0, name_);
}

void Destination::commit(const std::string& last) {
  write(last);
  if (target_.empty()) return;
  // Beside the target, because a rename is atomic only within one file system.
  const std::string draft = target_ + ".part" + std::to_string(getpid());
  try {
    copy_to(draft);
    if (replaces_file()) fs::permissions(draft, fs::status(target_).permissions());
    fs::rename(draft, target_);
  } catch (const std::system_error&) {
    std::remove(draft.c_str());
    throw;
  }
}

void write_standard_output(const std::string& text) { Destination{std::nullopt}.write(text); }

}  // namespace oscquad::cli
