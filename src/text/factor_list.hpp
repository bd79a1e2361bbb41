#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "store/buffer.hpp"
#include "text/base_pool.hpp"
#include "text/factor.hpp"
#include "text/text_store.hpp"

namespace runfold::text {

/// A TextStore under construction, which grows at its end.
class FactorList {
 public:
  FactorList(const BasePool::Letters& letters, const TextStoreOptions& options)
      : options_(options), bases_(letters) {}

  /// Takes an audited store apart. Fails a store::require if its copies nest too deep.
  FactorList(const TextStore& text, const TextStoreOptions& options);

  [[nodiscard]] uint64_t bytes() const noexcept {
    return factors_.size() * sizeof(Factor) + patches_.size() * sizeof(Patch) + bytes_.size() +
           bases_.size() / 4;
  }
  [[nodiscard]] char first_base() const noexcept { return bases_.first_letter(); }
  [[nodiscard]] uint64_t length() const noexcept { return length_; }
  [[nodiscard]] bool packs(char letter) const noexcept { return bases_.has(letter); }

  /// Puts all of `bytes` into the pool where they cost less.
  void add_literals(std::string_view bytes);

  void add_run(char letter, uint64_t count);

  /// Adds `count` bytes that equal those `distance` before them, but for the ascending `patches`.
  /// The copy may overlap its source and be of any depth: it is cut up as needed.
  void add_copy(uint64_t distance, uint64_t count, std::span<const Patch> patches);

  void drop_last_byte();

  [[nodiscard]] TextStore snapshot() const;

 private:
  void add_periods(uint64_t period, uint64_t count);
  void add_block(uint64_t source, uint64_t count, std::span<const Patch> patches, uint64_t depth);
  void push(const Factor& factor);

  TextStoreOptions options_;
  uint64_t length_ = 0;
  store::Buffer<Factor> factors_;
  store::Buffer<Patch> patches_;
  store::Buffer<char> bytes_;
  BasePool::Builder bases_;
};

}  // namespace runfold::text
