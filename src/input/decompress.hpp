#pragma once

#include <functional>
#include <string_view>

#include "input/stream.hpp"

namespace runfold::input {

using MessageCallback = std::function<void(std::string_view message)>;

/// Takes every layer of compression off `in`, judging by content, and counts each in `depth`.
/// The result throws InputError where a member is cut off or damaged or garbage follows one.
///
/// A file that only starts like a compressed one is left as it is, with a message.
[[nodiscard]] Stream decompress(Stream in, unsigned& depth, const MessageCallback& on_message = {});

/// Counts one more layer around `in`. Throws InputError beyond limits::kNesting.
void enter_layer(const Stream& in, unsigned& depth);

}  // namespace runfold::input
