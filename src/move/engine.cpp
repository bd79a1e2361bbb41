#include <algorithm>
#include <array>
#include <bit>

#include "engine/landmarks.hpp"
#include "move/chain_stream.hpp"
#include "move/copy_stream.hpp"
#include "move/move.hpp"
#include "move/stride_search.hpp"

namespace runfold::move {
namespace {

using engine::Patterns;
using engine::PlaceStream;

class MoveEngine final : public engine::Engine {
 public:
  explicit MoveEngine(const engine::OpenContext& source)
      : source_(source),
        lf_(source.reader, source.metadata, "lf"),
        first_steps_(source.reader, source.metadata, "first_steps"),
        phi_(source.reader, source.metadata, "phi"),
        landmarks_(source.reader, source.metadata, "landmarks"),
        stride_(source.reader, source.metadata, "stride"),
        relative_(source.reader, source.metadata, "relative"),
        lf_starts_(source.reader, source.metadata, "lf_blocks"),
        has_stride_(source.reader.load<uint64_t>("move.stride") > 1),
        has_relative_(source.reader.load<uint64_t>("move.locate_block") > 1) {}

  void count(Patterns patterns, std::span<uint64_t> counts, uint64_t /*enough*/) const override {
    const std::vector<SearchResult> results = find(patterns, false);
    for (size_t i = 0; i < counts.size(); ++i) counts[i] = results[i].count;
  }

  [[nodiscard]] std::unique_ptr<PlaceStream> locate(Patterns patterns,
                                                    uint64_t limit) const override {
    std::vector<SearchResult> results = find(patterns, !has_relative_);
    for (SearchResult& match : results) match.count = std::min(match.count, limit);
    return stream(std::move(results));
  }

  void extend(std::span<engine::Extension> batch, engine::Outcome /*outcome*/) const override {
    search().extend(batch);
  }

  [[nodiscard]] std::unique_ptr<PlaceStream> locate(
      const engine::Interval& interval) const override {
    return stream({search().finish(std::bit_cast<Range>(interval))});
  }

  void extract(uint64_t position, std::span<char> out) const override {
    lf_->read_before(landmarks_->walk_back_to(position + out.size()), source_.metadata, out);
  }

  void for_each_run(const construct::RunVisitor& visit) const override {
    lf_.audit();
    lf_->for_each_run(visit);
  }

  [[nodiscard]] store::Buffer<construct::Landmark> run_heads() const override {
    if (has_relative_) return {};
    lf_.audit();
    phi_.audit(*source_.bounds, *lf_);
    return phi_->run_heads(*lf_, source_.metadata, *source_.bounds);
  }

  void verify() const override {
    lf_.audit();
    first_steps_.audit(*lf_);
    if (has_stride_) stride_.audit();
    if (has_stride_) lf_starts_.audit(*lf_);
    if (source_.count_only) return;
    if (has_relative_) {
      relative_.audit(*source_.bounds);
    } else {
      phi_.audit(*source_.bounds, *lf_);
    }
    landmarks_.audit();
  }

  [[nodiscard]] std::vector<Stats::Setting> settings() const override {
    return {engine::report(kBalance, source_.reader.load<uint64_t>("move.balance")),
            engine::report(kStride, source_.reader.load<uint64_t>("move.stride")),
            engine::report(kLocateBlock, source_.reader.load<uint64_t>("move.locate_block")),
            {"first_steps", source_.reader.load<uint64_t>("first_steps.depth")}};
  }

 private:
  [[nodiscard]] Search search() const { return {*lf_, *first_steps_, source_.metadata}; }

  [[nodiscard]] std::vector<SearchResult> find(Patterns patterns, bool with_toeholds) const {
    std::vector<SearchResult> results(patterns.size());
    const Search plain = search();
    if (has_stride_) {
      StrideSearch(*stride_, plain, first_steps_->depth())
          .find(patterns, with_toeholds ? &*lf_starts_ : nullptr, results);
    } else {
      plain.find(patterns, results);
    }
    return results;
  }

  [[nodiscard]] std::unique_ptr<PlaceStream> stream(std::vector<SearchResult> results) const {
    if (has_relative_) {
      return std::make_unique<CopyStream>(*relative_, source_.metadata, *source_.bounds, results);
    }
    if (phi_->samples.size() != lf_->blocks.slots()) {
      source_.reader.blaming("phi", [] { store::require(false, "each LF row has a sample"); });
    }
    return std::make_unique<ChainStream>(*lf_, *phi_, source_.metadata, *source_.bounds,
                                         std::move(results));
  }

  engine::OpenContext source_;
  engine::Part<LfTable> lf_;
  engine::Part<FirstSteps> first_steps_;
  engine::Part<PhiTable> phi_;
  engine::Part<engine::Landmarks> landmarks_;
  engine::Part<StrideTable> stride_;
  engine::Part<RelativeArray> relative_;
  engine::Part<BlockStarts> lf_starts_;
  bool has_stride_;
  bool has_relative_;
};

}  // namespace

std::unique_ptr<engine::Engine> open_engine(const engine::OpenContext& source) {
  return std::make_unique<MoveEngine>(source);
}

}  // namespace runfold::move
