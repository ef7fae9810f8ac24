// Logarithms and powers that steer a search. Math libraries differ in the last bit of a double, and
// that could send a search another way. So these are rounded to the far fewer bits of a float.
#pragma once

#include <cmath>

namespace gametree {

inline double steady_log(double x) { return float(std::log(x)); }
inline double steady_exp(double x) { return float(std::exp(x)); }

}  // namespace gametree
