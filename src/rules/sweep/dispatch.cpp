#include "rules/sweep/dispatch.hpp"

#include <vector>

namespace oscquad::detail::sweep {

std::span<const InstructionSet> instruction_sets() {
  static const std::vector<InstructionSet> sets = [] {
    std::vector<InstructionSet> found;
#ifdef __x86_64__
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx512f")) found.push_back({"AVX-512", sum_waves_avx512});
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) found.push_back({"AVX2", sum_waves_avx2});
#endif
    found.push_back({"portable", sum_waves_portable});
    return found;
  }();
  return sets;
}

}  // namespace oscquad::detail::sweep
