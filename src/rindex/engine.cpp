#include <bit>

#include "engine/landmarks.hpp"
#include "engine/subsampling.hpp"
#include "rindex/rindex.hpp"
#include "rindex/run_length_bwt.hpp"
#include "rindex/run_length_psi.hpp"
#include "rindex/walker_stream.hpp"

namespace runfold::rindex {
namespace {

using engine::Patterns;
using engine::PlaceStream;

template <Steps S>
class SampledEngine final : public engine::Engine {
 public:
  SampledEngine(const engine::OpenContext& source, const char* steps_name)
      : source_(source),
        steps_(source.reader, source.metadata, steps_name),
        sampling_(source.reader, source.metadata, "samples"),
        landmarks_(source.reader, source.metadata, "landmarks"),
        audited_steps_([this] {
          steps_.audit();
          return &*steps_;
        }) {}

  void count(Patterns patterns, std::span<uint64_t> counts, uint64_t /*enough*/) const override {
    const std::vector<SearchState> found = find(patterns);
    for (size_t i = 0; i < counts.size(); ++i) counts[i] = found[i].count();
  }

  [[nodiscard]] std::unique_ptr<PlaceStream> locate(Patterns patterns,
                                                    uint64_t limit) const override {
    std::vector<SearchState> found = find(patterns);
    for (SearchState& one : found) one.ranks.end = one.ranks.begin + std::min(one.count(), limit);
    return stream(std::move(found));
  }

  void extend(std::span<engine::Extension> batch, engine::Outcome /*outcome*/) const override {
    extend_all(*steps_, source_.metadata, batch);
  }

  [[nodiscard]] std::unique_ptr<PlaceStream> locate(
      const engine::Interval& interval) const override {
    return stream({std::bit_cast<SearchState>(interval)});
  }

  void extract(uint64_t position, std::span<char> out) const override {
    const S& steps = *steps_;
    const uint64_t end = position + out.size();
    const engine::Walk walk =
        S::kForward ? landmarks_->walk_forward_to(position) : landmarks_->walk_back_to(end);
    succinct::dispatch([&](auto /*isa*/) {
      uint64_t rank = walk.rank;
      for (uint64_t left = walk.steps + out.size(); left-- > 0;) {
        const uint64_t block = steps.probe(rank);
        if (left < out.size()) {
          out[mirrored<S>(left, out.size())] = source_.metadata.byte(steps.symbol_at(block, rank));
        }
        rank = steps.run_at(block, rank).target;
      }
    });
  }

  void for_each_run(const construct::RunVisitor& visit) const override {
    (*audited_steps_)->for_each_run(source_.metadata, visit);
  }

  // Psi's runs start at other ranks than the BWT's.
  [[nodiscard]] store::Buffer<construct::Landmark> run_heads() const override {
    store::Buffer<construct::Landmark> heads;
    if constexpr (!S::kForward) {
      sampling_.audit();
      uint64_t run = 0;
      uint64_t rank = 0;
      for_each_run([&](construct::Symbol /*symbol*/, uint64_t length) {
        if (const std::optional<uint64_t> head = sampling_->head(run++))
          heads.push_back({*head, rank});
        rank += length;
      });
    }
    return heads;
  }

  void verify() const override {
    steps_.audit();
    if (source_.count_only) return;
    sampling_.audit();
    landmarks_.audit();
  }

  [[nodiscard]] std::vector<Stats::Setting> settings() const override {
    const auto number = [&](const char* field) { return source_.reader.load<uint64_t>(field); };

    std::vector<Stats::Setting> all;
    if (!source_.count_only) {
      all = {engine::report(engine::kSample, number("samples.spacing")),
             engine::report(kValidity, number("samples.validity")),
             {"samples", number("samples.heads.size")}};
    }
    if (S::kForward) all.push_back(engine::report(kBlockSize, number("psi.block_size")));
    return all;
  }

 private:
  [[nodiscard]] std::vector<SearchState> find(Patterns patterns) const {
    std::vector<SearchState> found(patterns.size());
    std::vector<engine::Extension> batch(patterns.size());
    for (size_t i = 0; i < batch.size(); ++i) batch[i].letters = patterns[i];
    extend(batch, engine::Outcome::kInterval);
    for (size_t i = 0; i < batch.size(); ++i) {
      if (batch[i].letters.empty()) found[i] = std::bit_cast<SearchState>(batch[i].interval);
    }
    return found;
  }

  [[nodiscard]] std::unique_ptr<PlaceStream> stream(std::vector<SearchState> found) const {
    return std::make_unique<WalkerStream<S>>(*steps_, *sampling_, source_.metadata, *source_.bounds,
                                             std::move(found));
  }

  engine::OpenContext source_;
  engine::Part<S> steps_;
  engine::Part<Sampling> sampling_;
  engine::Part<engine::Landmarks> landmarks_;
  store::Lazy<const S*> audited_steps_;  // as an audit takes longer than a pass over the runs
};

}  // namespace

std::unique_ptr<engine::Engine> open_lf_engine(const engine::OpenContext& source) {
  return std::make_unique<SampledEngine<RunLengthBwt>>(source, "bwt");
}

std::unique_ptr<engine::Engine> open_psi_engine(const engine::OpenContext& source) {
  return std::make_unique<SampledEngine<RunLengthPsi>>(source, "psi");
}

}  // namespace runfold::rindex
