#pragma once

namespace runfold::store {

/// Asks for the cache line at `address`, which need not be valid.
///
/// GCC takes a function that only prefetches for one without effects, and drops calls to it. The
/// empty statement is an effect.
inline void prefetch(const void* address) noexcept {
  __builtin_prefetch(address);
  asm volatile("");
}

}  // namespace runfold::store
