#pragma once

#include <string>
#include <string_view>

#include "report/batch_runner.hpp"

// Names as SAM takes them: a byte that it does not allow becomes %XX, as does % itself.
namespace runfold::report {

[[nodiscard]] std::string sam_reference_name(std::string_view name);

/// Also cut to the 254 bytes that SAM allows.
[[nodiscard]] std::string sam_read_name(std::string_view name);

/// For the value of a tag, which may also have spaces.
[[nodiscard]] std::string sam_text(std::string_view text);

/// Warns once if a name of the index or of a read has to be changed, and once if two reads share a
/// name though they are not known as mates. It borrows its arguments.
[[nodiscard]] BatchRunner::Watcher watch_sam_names(const Index& index, const Output& output,
                                                   bool are_mates);

}  // namespace runfold::report
