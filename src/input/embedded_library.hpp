#pragma once

#include <string_view>

namespace runfold::input {

/// Loads the copy of a library that a portable build holds, and returns its handle, or null if this
/// build holds none. Throws IoError.
[[nodiscard]] void* load_embedded_library(std::string_view soname);

}  // namespace runfold::input
