#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "construct/bwt.hpp"
#include "construct/runs.hpp"
#include "construct/sample_list.hpp"

namespace runfold::construct {

/// The samples at one end of all runs. A parse finds them by run, and a walk by text position;
/// each kind asks for the order that it needs.
class RunSamples {
 public:
  RunSamples() = default;
  explicit RunSamples(succinct::PackedBuffer by_run) : by_run_(std::move(by_run)) {}
  explicit RunSamples(std::shared_ptr<const SampleList> sealed) : list_(std::move(sealed)) {}

  [[nodiscard]] RunSamples copy() const {
    return list_ ? RunSamples(list_) : RunSamples(by_run_.copy());
  }
  [[nodiscard]] uint64_t size() const noexcept { return list_ ? list_->size() : by_run_.size(); }

  /// Both leave this empty. `length` is that of the text, and `wide` sorts with 64-bit words even
  /// where 32 would do.
  [[nodiscard]] succinct::PackedBuffer take_by_run(uint64_t length);
  [[nodiscard]] std::shared_ptr<const SampleList> take_by_position(uint64_t length, bool wide);

 private:
  succinct::PackedBuffer by_run_;
  std::shared_ptr<const SampleList> list_;
};

/// The middle of every build. What comes before knows nothing of kinds, and what comes after
/// nothing of the documents' origin.
struct SampledBwt {
  Bwt bwt;
  std::vector<Landmark> landmarks;  ///< By position; the last is the terminator.
  RunSamples firsts{};              ///< Both are empty until the samples have been found.
  RunSamples lasts{};

  [[nodiscard]] bool has_samples() const noexcept { return firsts.size() > 0; }
  [[nodiscard]] SampledBwt copy() const { return {bwt, landmarks, firsts.copy(), lasts.copy()}; }
};

/// For the kinds that visit the runs in any order.
[[nodiscard]] Runs unpack(SampledBwt sampled);

}  // namespace runfold::construct
