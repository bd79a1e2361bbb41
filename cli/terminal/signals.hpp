#pragma once

#include <functional>

namespace runfold::cli {

/// Lets a closed pipe end the process, and turns a limit on file size into a failed write.
void set_up_signals() noexcept;

/// While it lives, a signal that ends the process first calls `discard`, which must be
/// safe in a signal handler.
/// Signals that are ignored, as under nohup, stay so. There may be one guard at a time.
class ScratchGuard {
 public:
  explicit ScratchGuard(std::function<void()> discard) noexcept;
  ScratchGuard(const ScratchGuard&) = delete;
  ScratchGuard& operator=(const ScratchGuard&) = delete;
  ~ScratchGuard();

 private:
  std::function<void()> discard_;
};

}  // namespace runfold::cli
