#pragma once
// The conversions are among the installed headers, since OwnRule needs them for the user's type.

#include <oscquad/detail/conversion.hpp>
