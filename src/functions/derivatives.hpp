#pragma once
// The derivatives of every order of a function that has a Taylor series, as records that are made on demand.
// The language has no name for them. Proof: docs/proofs.md, "derivative-records".

#include "functions/function.hpp"

namespace oscquad::detail {

/// The record of f' in x, for a record with a series or one that this made. Null for any other.
/// It is the same object each time, and is never destroyed; nor may `function` be.
[[nodiscard]] const Function* derivative_record(const Function& function);

/// For such a record: its first Taylor coefficients, for all points of the box. False unless it is holomorphic there.
[[nodiscard]] bool derivative_coefficients(Series& result, const Function& derivative, const ComplexBall& box,
                                           facts::Parameters parameters, long length);

}  // namespace oscquad::detail
