#include <bit>

#include "engine/landmarks.hpp"
#include "rindex/rindex.hpp"
#include "rindex/run_length_bwt.hpp"
#include "rindex/run_length_psi.hpp"
#include "rindex/stretch_stream.hpp"

namespace runfold::rindex {
namespace {

using engine::CursorState;
using engine::Patterns;
using engine::PlaceStream;

template <Steps S>
class SampledEngine final : public engine::Engine {
 public:
  SampledEngine(const engine::Source& source, const char* steps_name)
      : source_(source),
        steps_(source.reader, source.shape, steps_name),
        sampling_(source.reader, source.shape, "samples"),
        landmarks_(source.reader, source.shape, "landmarks") {}

  void count(Patterns patterns, std::span<uint64_t> counts, uint64_t /*enough*/) const override {
    const std::vector<Found> found = find(patterns);
    for (size_t i = 0; i < counts.size(); ++i) counts[i] = found[i].count();
  }

  [[nodiscard]] std::unique_ptr<PlaceStream> locate(Patterns patterns,
                                                    uint64_t limit) const override {
    std::vector<Found> found = find(patterns);
    for (Found& one : found) one.ranks.end = one.ranks.begin + std::min(one.count(), limit);
    return stream(std::move(found));
  }

  [[nodiscard]] CursorState empty_pattern() const override {
    return std::bit_cast<CursorState>(Found{{0, source_.shape.length}});
  }

  bool extend_left(CursorState& state, char letter) const override {
    auto found = std::bit_cast<Found>(state);
    const uint64_t symbol = source_.shape.symbol(letter);
    const uint64_t block = steps_->probe(symbol, found.ranks.begin);
    const bool occurs = found.take(symbol, steps_->extend(block, symbol, found.ranks));
    state = std::bit_cast<CursorState>(found);
    return occurs;
  }

  [[nodiscard]] uint64_t count(const CursorState& state) const override {
    return std::bit_cast<Found>(state).count();
  }

  [[nodiscard]] std::unique_ptr<PlaceStream> locate(const CursorState& state) const override {
    return stream({std::bit_cast<Found>(state)});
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
          out[mirrored<S>(left, out.size())] = source_.shape.byte(steps.symbol_at(block, rank));
        }
        rank = steps.run_at(block, rank).target;
      }
    });
  }

  void verify() const override {
    steps_.audit();
    sampling_.audit();
    landmarks_.audit();
  }

  [[nodiscard]] std::vector<Stats::Setting> settings() const override {
    const auto number = [&](const char* field) { return source_.reader.load<uint64_t>(field); };
    const uint64_t validity = number("samples.validity");
    std::vector<Stats::Setting> all = {
        {"sample", number("samples.spacing")},
        {"validity", validity, to_string(static_cast<Validity>(validity))},
        {"samples", number("samples.heads.size")}};
    if (S::kForward) all.push_back({"block_size", number("psi.block_size")});
    return all;
  }

 private:
  [[nodiscard]] std::vector<Found> find(Patterns patterns) const {
    std::vector<Found> found(patterns.size());
    find_all(*steps_, source_.shape, patterns, found);
    return found;
  }

  [[nodiscard]] std::unique_ptr<PlaceStream> stream(std::vector<Found> found) const {
    return std::make_unique<StretchStream<S>>(*steps_, *sampling_, source_.shape, *source_.bounds,
                                              std::move(found));
  }

  engine::Source source_;
  engine::Part<S> steps_;
  engine::Part<Sampling> sampling_;
  engine::Part<engine::Landmarks> landmarks_;
};

}  // namespace

std::unique_ptr<engine::Engine> open_lf_engine(const engine::Source& source) {
  return std::make_unique<SampledEngine<RunLengthBwt>>(source, "bwt");
}

std::unique_ptr<engine::Engine> open_psi_engine(const engine::Source& source) {
  return std::make_unique<SampledEngine<RunLengthPsi>>(source, "psi");
}

}  // namespace runfold::rindex
