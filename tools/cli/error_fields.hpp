#pragma once

#include <oscquad/audit.hpp>
#include <oscquad/decimal.hpp>
#include <string>
#include <utility>

#include "output.hpp"

namespace oscquad::cli {

/// The proved errors of a rule. A bound that is missing is "inf".
inline void add_error_fields(Record& record, const Audit& proof) {
  for (const auto& [name, bounds] : {std::pair{"error/", &proof.error}, {"absolute_error/", &proof.absolute_error}}) {
    const std::string prefix = name;
    record.fields.insert(record.fields.end(), {{prefix + "total", decimal_upper_bound(bounds->total)},
                                               {prefix + "truncation", decimal_upper_bound(bounds->truncation)},
                                               {prefix + "rounding", decimal_upper_bound(bounds->rounding)}});
  }
}

}  // namespace oscquad::cli
