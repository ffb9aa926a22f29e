#pragma once
// Ending at once on Ctrl-C, but never in the middle of a row.

#include <string>

namespace oscquad::cli {

/// From now on SIGINT, SIGTERM and SIGHUP print this line before they end the program. Call it once.
void explain_interruptions(const std::string& line);

/// While one lives, those signals wait. One at a time.
class Uninterrupted {
 public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted();
};

}  // namespace oscquad::cli
