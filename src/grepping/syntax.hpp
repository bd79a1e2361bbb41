#pragma once

#include <re2/re2.h>

#include <bitset>
#include <string>
#include <string_view>

namespace runfold::grepping {

struct Translation {
  std::string expression;
  bool is_lazy = false;  ///< It has a repetition such as `*?`, and so wants no longest match.

  /// The ASCII letters that it names, singly or in a class. Any other can only be matched by the
  /// likes of `.` and `\w`, which spell no string.
  std::bitset<128> letters{};
};

/// An expression as RE2 must be given it to search many lines at once. That adds what GNU grep has
/// and RE2 would take for plain text. Throws ArgumentError, which names the construct at fault.
[[nodiscard]] Translation translate(std::string_view pattern, const RE2::Options& options);

}  // namespace runfold::grepping
