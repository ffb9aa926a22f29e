#include "resumable_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <oscquad/errors.hpp>
#include <system_error>

#include "command.hpp"
#include "destination.hpp"
#include "interruption.hpp"
#include "rows/line_reader.hpp"

namespace oscquad::cli {
namespace {

rows::Descriptor open_locked(const std::string& path, int flags) {
  constexpr mode_t anyone = 0666;
  rows::Descriptor file{open(path.c_str(), O_RDWR | O_CLOEXEC | flags, anyone)};
  require_written(file.is_open(), path);
  // A file system without locks gives another error, and is still of use.
  if (flock(file.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError{"another run is writing " + path + "; wait for it, or choose another --output"};
  }
  return file;
}

}  // namespace

ResumableFile::ResumableFile(const std::string& path, bool resume)
    : target_{std::filesystem::is_symlink(path) ? std::filesystem::weakly_canonical(path).string() : path},
      working_{target_ + ".partial"} {
  const bool has_target = std::filesystem::exists(target_);
  if (has_target) older_ = open_locked(target_, 0);
  if (std::filesystem::exists(working_) || (has_target && !resume)) {
    open_partial(resume);
  } else {
    working_ = target_;
    file_ = has_target ? std::move(older_) : open_locked(target_, O_CREAT | O_EXCL);
    is_new_ = !has_target;
  }
  explain_interruptions("interrupted; " + working_ + " holds the rows so far. Add --resume to the command to go on");
}

void ResumableFile::open_partial(bool resume) {
  const bool exists = std::filesystem::exists(working_);
  file_ = open_locked(working_, exists ? 0 : O_CREAT | O_EXCL);
  if (exists && !resume) {
    throw InputError{working_ + " holds the rows of an unfinished run; add --resume to go on with it, or remove it"};
  }
  is_new_ = !exists;
  struct stat status{};
  if (is_new_ && fstat(older_.get(), &status) == 0) fchmod(file_.get(), status.st_mode & ACCESSPERMS);
}

ResumableFile::~ResumableFile() {
  if (is_new_ && size_ == 0) unlink(working_.c_str());
}

bool ResumableFile::read_more() {
  // Results and quoting can make a line some times longer than the input's.
  if (unread_.size() > 16 * rows::max_line_bytes)
    throw InputError{"cannot resume: " + working_ + " is not a file of rows"};
  std::array<char, BUFSIZ> bytes{};
  const ssize_t count = pread(file_.get(), bytes.data(), bytes.size(), size_ + static_cast<off_t>(unread_.size()));
  if (count < 0) throw std::system_error{errno, std::generic_category(), "cannot read " + working_};
  unread_.append(bytes.data(), static_cast<std::size_t>(count));
  return count > 0;
}

std::optional<std::string> ResumableFile::next_kept(bool is_csv) {
  bool is_quoted = false;
  for (std::size_t k = 0; k < unread_.size() || read_more(); ++k) {
    if (is_csv && unread_[k] == '"') is_quoted = !is_quoted;
    if (unread_[k] != '\n' || is_quoted) continue;
    std::string line = unread_.substr(0, k + 1);
    unread_.erase(0, line.size());
    size_ += static_cast<off_t>(line.size());
    return line;
  }
  return unread_.empty() ? std::nullopt : std::optional{unread_};
}

void ResumableFile::append(const std::string& rows) {
  const Uninterrupted guard;
  if (!std::exchange(unread_, "").empty()) require_written(ftruncate(file_.get(), size_) == 0, working_);
  for (std::size_t done = 0; done < rows.size();) {
    const ssize_t count = pwrite(file_.get(), &rows[done], rows.size() - done, size_ + static_cast<off_t>(done));
    if (count < 0) {
      const std::string cause = std::generic_category().message(errno);
      require_written(ftruncate(file_.get(), size_) == 0, working_);
      throw InputError{"cannot write " + working_ + ": " + cause +
                       ". The rows so far are whole; make room, and add --resume to the command to go on"};
    }
    done += static_cast<std::size_t>(count);
  }
  size_ += static_cast<off_t>(rows.size());
}

void ResumableFile::finish(bool has_value) {
  if (working_ == target_) return;
  if (!has_value && older_.is_open()) {
    report("no row has a value, so " + target_ + " is left as it was");
    require_written(unlink(working_.c_str()) == 0, working_);
    return;
  }
  // The older file must not go before the new one is on the disk.
  require_written(fsync(file_.get()) == 0 && rename(working_.c_str(), target_.c_str()) == 0, target_);
}

}  // namespace oscquad::cli
