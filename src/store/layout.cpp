#include "store/layout.hpp"

#include <xxhash.h>

#if defined(RUNFOLD_XXHASH_DISPATCHES)
#include <xxh_x86dispatch.h>  // the same functions, with the widest vectors of this processor
#endif

namespace runfold::store {

uint64_t checksum(const void* data, size_t size) noexcept { return XXH3_64bits(data, size); }

Hasher::Hasher() : state_(XXH3_createState(), [](XXH3_state_s* state) { XXH3_freeState(state); }) {
  if (!state_) throw std::bad_alloc();
  XXH3_64bits_reset(state_.get());
}

void Hasher::add(std::string_view bytes) noexcept {
  XXH3_64bits_update(state_.get(), bytes.data(), bytes.size());
}

uint64_t Hasher::digest() const noexcept { return XXH3_64bits_digest(state_.get()); }

}  // namespace runfold::store
