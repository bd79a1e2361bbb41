#pragma once

#include <string_view>

#include "runfold/align.hpp"
#include "runfold/amplicons.hpp"
#include "runfold/builder.hpp"
#include "runfold/error.hpp"
#include "runfold/grep.hpp"
#include "runfold/group_mums.hpp"
#include "runfold/group_report.hpp"
#include "runfold/groups.hpp"
#include "runfold/history.hpp"
#include "runfold/index.hpp"
#include "runfold/index_report.hpp"
#include "runfold/input.hpp"
#include "runfold/json.hpp"
#include "runfold/limits.hpp"
#include "runfold/local_align.hpp"
#include "runfold/matching.hpp"
#include "runfold/measure.hpp"
#include "runfold/output.hpp"
#include "runfold/pattern_warnings.hpp"
#include "runfold/restore.hpp"
#include "runfold/search_report.hpp"
#include "runfold/settings.hpp"
#include "runfold/suffix_tree.hpp"
#include "runfold/timing.hpp"

namespace runfold {

/// The version of the library, as MAJOR.MINOR.PATCH.
[[nodiscard]] std::string_view version() noexcept;

/// The cores that this process may use.
[[nodiscard]] unsigned default_threads();

/// The kernels that searches use on this processor: "avx2", "neon" or "portable".
[[nodiscard]] std::string_view kernels() noexcept;

}  // namespace runfold
