#pragma once

#include "runfold/builder.hpp"

namespace runfold::cli {

/// Lets a closed pipe end the process, and turns a limit on file size into a failed write.
void set_up_signals() noexcept;

/// While it lives, a signal that ends the process first removes the builder's scratch file.
/// Signals that are ignored, as under nohup, stay so. There may be one guard at a time.
class ScratchGuard {
 public:
  explicit ScratchGuard(const Builder& builder) noexcept;
  ScratchGuard(const ScratchGuard&) = delete;
  ScratchGuard& operator=(const ScratchGuard&) = delete;
  ~ScratchGuard();
};

}  // namespace runfold::cli
