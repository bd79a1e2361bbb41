#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "construct/symbols.hpp"
#include "store/array.hpp"
#include "succinct/packed_array.hpp"
#include "succinct/varint.hpp"

namespace runfold::construct {

/// Takes a run without its samples.
using RunVisitor = std::function<void(Symbol symbol, uint64_t length)>;

/// A run-length BWT that is read from front to back, in one or two bytes a run. Copies share it.
class Bwt {
 public:
  struct Run {
    Symbol symbol;
    uint64_t length;
  };

  /// Must not outlive the BWT, nor read more than its runs.
  class Cursor {
   public:
    explicit Cursor(const Bwt& bwt) noexcept
        : next_(bwt.codes_.data()), symbol_bits_(symbol_bits(bwt.symbol_count())) {}

    [[nodiscard]] Run next() noexcept {
      const uint64_t code = succinct::take_varint(next_);
      return {static_cast<Symbol>(code & succinct::low_mask(symbol_bits_)),
              (code >> symbol_bits_) + 1};
    }

   private:
    const uint8_t* next_;
    uint64_t symbol_bits_;
  };

  class Builder {
   public:
    /// `bytes` has the byte of each symbol from kFirstByte on.
    explicit Builder(std::string_view bytes);

    /// Requires length > 0. Returns whether this starts a run.
    bool add(Symbol symbol, uint64_t length) {
      const bool starts = symbol != open_.symbol || open_.length == 0;
      if (starts) end_run();
      open_ = {symbol, open_.length + length};
      return starts;
    }

    /// Makes what comes next a run of its own, even if it has the same symbol.
    void end_run() {
      if (open_.length == 0) return;
      succinct::put_varint(codes_, ((open_.length - 1) << symbol_bits_) | open_.symbol);
      frequencies_[open_.symbol] += open_.length;
      ++run_counts_[open_.symbol];
      open_.length = 0;
    }

    [[nodiscard]] Bwt finish() &&;

   private:
    store::Buffer<char> bytes_;
    store::Buffer<uint8_t> codes_;
    store::Buffer<uint64_t> frequencies_;
    store::Buffer<uint64_t> run_counts_;
    uint64_t symbol_bits_;
    Run open_{0, 0};
  };

  /// Of the text, separators included.
  [[nodiscard]] uint64_t length() const noexcept { return length_; }
  [[nodiscard]] uint64_t run_count() const noexcept { return run_count_; }
  [[nodiscard]] std::string_view bytes() const noexcept { return {bytes_.data(), bytes_.size()}; }
  [[nodiscard]] uint64_t symbol_count() const noexcept { return kFirstByte + bytes_.size(); }
  [[nodiscard]] uint64_t coded_bytes() const noexcept { return codes_.size(); }
  [[nodiscard]] uint64_t frequency(uint64_t symbol) const noexcept { return frequencies_[symbol]; }
  [[nodiscard]] uint64_t run_count(uint64_t symbol) const noexcept { return run_counts_[symbol]; }

  /// For each symbol, the rank of the first suffix that starts with it; and then the length.
  [[nodiscard]] std::vector<uint64_t> first_ranks() const;

  /// Calls `visit(symbol, length)` for the runs in order.
  template <class Visit>
  void for_each_run(Visit visit) const {
    Cursor cursor(*this);
    for (uint64_t left = run_count_; left > 0; --left) {
      const Run run = cursor.next();
      visit(run.symbol, run.length);
    }
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("length", self.length_);
    visit("run_count", self.run_count_);
    visit("bytes", self.bytes_);
    visit("codes", self.codes_);
    visit("frequencies", self.frequencies_);
    visit("run_counts", self.run_counts_);
  }

 private:
  [[nodiscard]] static uint64_t symbol_bits(uint64_t symbol_count) noexcept {
    return succinct::width_for(symbol_count - 1);
  }

  uint64_t length_ = 0;
  uint64_t run_count_ = 0;
  store::Array<char> bytes_;
  store::Array<uint8_t> codes_;  // for each run, a varint of its length less one above its symbol
  store::Array<uint64_t> frequencies_;
  store::Array<uint64_t> run_counts_;
};

/// The BWT of a stored index. Fails a store::require if it is malformed.
[[nodiscard]] Bwt checked_bwt(uint64_t length, std::string_view bytes,
                              const std::function<void(const RunVisitor&)>& for_each_run);

}  // namespace runfold::construct
