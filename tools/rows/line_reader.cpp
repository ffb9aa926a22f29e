#include "rows/line_reader.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cerrno>
#include <iterator>
#include <oscquad/errors.hpp>
#include <system_error>

#include "request/arguments.hpp"

namespace oscquad::rows {
namespace {

[[noreturn]] void fail_to_read(const std::string& name) {
  throw InputError{"cannot read " + name + ": " + std::generic_category().message(errno)};
}

}  // namespace

LineReader::LineReader(const InputFile& input)
    : name_{input.path == "-" ? "standard input" : input.path},
      file_{input.path == "-" ? dup(STDIN_FILENO) : open(input.path.c_str(), O_RDONLY | O_CLOEXEC)} {
  if (input.path.empty()) throw InputError{"the name of the input file is empty"};
  if (!file_.is_open()) fail_to_read(name_);
  constexpr std::size_t longest_mark = 4;
  while (buffer_.size() < longest_mark && !has_ended_) buffer_ += read_bytes();
  request::reading(name_, [&] {
    const Decoder::Encoding encoding =
        input.encoding.empty() ? encoding_of(buffer_) : Decoder::Encoding{input.encoding, 1};
    if (!input.encoding.empty() || encoding.unit > 1) decoder_.emplace(encoding);
  });
  if (decoder_) buffer_ = decoder_->decode(buffer_, has_ended_);
}

std::string LineReader::read_bytes() {
  std::string bytes(std::size_t{64} * 1024, '\0');
  ssize_t size = -1;
  while ((size = read(file_.get(), bytes.data(), bytes.size())) < 0) {
    if (errno != EINTR) fail_to_read(name_);
  }
  has_ended_ = size == 0;
  bytes.resize(static_cast<std::size_t>(size));
  return bytes;
}

bool LineReader::fill() {
  while (position_ == buffer_.size()) {
    if (has_ended_) return false;
    buffer_ = read_bytes();
    if (decoder_) buffer_ = decoder_->decode(buffer_, has_ended_);
    position_ = 0;
  }
  return true;
}

std::optional<Line> LineReader::next() {
  if (!returned_.empty()) {
    Line line = std::move(returned_.front());
    returned_.pop_front();
    return line;
  }
  if (std::exchange(follows_return_, false) && fill() && buffer_[position_] == '\n') ++position_;
  if (!fill()) return std::nullopt;
  Line line{.number = ++count_};
  for (bool is_complete = false; !is_complete && fill();) {
    const std::string_view rest = std::string_view{buffer_}.substr(position_);
    const auto size = static_cast<std::size_t>(
        std::ranges::find_if(rest, [](char c) { return c == '\n' || c == '\r'; }) - rest.begin());
    line.is_too_long = line.is_too_long || line.text.size() + size > max_line_bytes;
    if (!line.is_too_long) line.text.append(rest.substr(0, size));
    is_complete = size < rest.size();
    follows_return_ = is_complete && rest[size] == '\r';
    position_ += size + (is_complete ? 1 : 0);
  }
  if (line.is_too_long) return Line{.number = line.number, .is_too_long = true};
  // Files that were joined have a byte-order mark on later lines too. Old DOS tools end a file with Ctrl-Z.
  constexpr std::string_view mark = "\uFEFF";
  while (line.text.starts_with(mark)) line.text.erase(0, mark.size());
  if (line.text.ends_with('\x1A')) line.text.pop_back();
  if (auto mended = mended_utf8(line.text)) {
    line.text = std::move(*mended);
    if (first_legacy_line_ == 0) first_legacy_line_ = line.number;
  }
  return line;
}

void LineReader::put_back(std::vector<Line> lines) {
  returned_.insert(returned_.begin(), std::make_move_iterator(lines.begin()), std::make_move_iterator(lines.end()));
}

}  // namespace oscquad::rows
