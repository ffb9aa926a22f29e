#pragma once

#include <unistd.h>

#include <functional>

#include "command.hpp"
#include "parallel/ordered_map.hpp"
#include "progress.hpp"
#include "rows/problem_file.hpp"

namespace oscquad::cli {

/// Solves the remaining rows on --threads threads, and shows progress on a terminal. The deliveries run one at a time
/// in the order of the rows, on any of those threads, and must not refer to their row.
inline void for_each_row(rows::ProblemFile& file, const Arguments& arguments,
                         const std::function<detail::Delivery(const rows::Row&)>& job) {
  Progress progress{"rows"};
  const bool shares_terminal = isatty(STDOUT_FILENO) != 0 && !arguments.has("output");
  detail::stream_in_order(request::read_threads(arguments), [&]() -> detail::Task {
    auto row = file.next();
    if (!row) return nullptr;
    return [&, row = std::move(*row)]() -> detail::Delivery {
      return [&, deliver = job(row)] {
        if (shares_terminal) progress.clear();
        deliver();
        progress.advance();
      };
    };
  });
}

}  // namespace oscquad::cli
