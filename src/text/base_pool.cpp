#include "text/base_pool.hpp"

#include <utility>

namespace runfold::text {

BasePool::Builder::Builder(const Letters& letters) : letters_(letters) {
  for (uint8_t code = 0; code < 4; ++code) codes_[static_cast<uint8_t>(letters[code])] = code;
}

BasePool::Builder::Builder(const BasePool& start)
    : Builder(Letters{start.quartets_[0], start.quartets_[4], start.quartets_[8],
                      start.quartets_[12]}) {
  packed_.append({start.packed_.data(), start.packed_.size()});
  size_ = start.size();
}

BasePool BasePool::Builder::snapshot() const {
  store::Buffer<char> quartets(kQuartetBytes);
  for (uint64_t i = 0; i < kQuartetBytes; ++i) quartets[i] = letters_[(i / 4 >> (2 * (i % 4))) & 3];
  BasePool pool;
  pool.packed_ = store::Array<uint8_t>(packed_.copy());
  pool.quartets_ = store::Array<char>(std::move(quartets));
  return pool;
}

}  // namespace runfold::text
