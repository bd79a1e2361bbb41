#include <bit>

#include "compact/compact.hpp"
#include "compact/hit_stream.hpp"
#include "compact/stepper.hpp"
#include "engine/subsampling.hpp"

namespace runfold::compact {
namespace {

using engine::Patterns;
using engine::PlaceStream;

class CompactEngine final : public engine::Engine {
 public:
  explicit CompactEngine(const engine::OpenContext& source)
      : source_(source),
        table_(source.reader, source.metadata, "lines"),
        first_steps_(source.reader, source.metadata, "first_steps"),
        samples_(source.reader, source.metadata, "samples"),
        landmarks_(source.reader, source.metadata, "landmarks"),
        search_([this] { return Search(*table_, *first_steps_, source_.metadata); }),
        place_finder_([this] { return engine::PlaceFinder(source_.metadata, *source_.bounds); }) {}

  void count(Patterns patterns, std::span<uint64_t> counts, uint64_t /*enough*/) const override {
    search_->count(patterns, counts);
  }

  [[nodiscard]] std::unique_ptr<PlaceStream> locate(Patterns patterns,
                                                    uint64_t limit) const override {
    return stream(search_->find(patterns), limit);
  }

  void extend(std::span<engine::Extension> batch, engine::Outcome outcome) const override {
    search_->extend(batch, outcome);
  }

  [[nodiscard]] std::unique_ptr<PlaceStream> locate(
      const engine::Interval& interval) const override {
    return stream({std::bit_cast<SearchState>(interval)}, UINT64_MAX);
  }

  void extract(uint64_t position, std::span<char> out) const override {
    const engine::Walk walk = landmarks_->walk_back_to(position + out.size());
    Address address = table_->address_of(walk.rank);
    with_stepper(*table_, [&](const auto stepper) {
      for (uint64_t left = walk.steps + out.size(); left-- > 0;) {
        const LfStep step = stepper.lf(stepper.settled(address));
        if (left < out.size()) out[left] = source_.metadata.byte(step.symbol);
        address = step.next;
      }
    });
  }

  void for_each_run(const construct::RunVisitor& visit) const override {
    store::audit(*table_);
    table_->for_each_run(visit);
  }

  [[nodiscard]] store::Buffer<construct::Landmark> run_heads() const override {
    const Samples& samples = checked_samples();
    samples_.audit();
    store::Buffer<construct::Landmark> heads;
    const uint64_t slots = table_->coding.slots();
    for (uint64_t line = 0, rank = 0; line < table_->lines.size(); ++line) {
      table_->for_each_entry(line, [&](unsigned slot, unsigned /*code*/, uint64_t length) {
        if (samples.kept[line * slots + slot])
          heads.push_back({samples.positions[heads.size()], rank});
        rank += length;
      });
    }
    return heads;
  }

  void verify() const override {
    table_.audit();
    first_steps_.audit(*table_);
    if (source_.count_only) return;
    static_cast<void>(checked_samples());
    samples_.audit();
    landmarks_.audit();
  }

  [[nodiscard]] std::vector<Stats::Setting> settings() const override {
    const auto number = [&](const std::string& field) {
      return source_.reader.load<uint64_t>(field);
    };
    const bool own = number("lines.coding.target_bytes") != 0;
    std::vector<Stats::Setting> all = {
        {"layout", own ? 1U : 0U, own ? "own_alphabets" : "four_letters"},
        {"first_steps", number("first_steps.depth")}};
    if (source_.count_only) return all;
    all.push_back(engine::report(engine::kSample, number("samples.spacing")));
    all.push_back({"samples", number("samples.positions.size")});
    return all;
  }

 private:
  [[nodiscard]] const Samples& checked_samples() const {
    if (samples_->kept.size() != table_->lines.size() * table_->coding.slots()) {
      source_.reader.blaming("samples",
                             [] { store::require(false, "each slot of each line has a bit"); });
    }
    return *samples_;
  }

  [[nodiscard]] std::unique_ptr<PlaceStream> stream(const std::vector<SearchState>& found,
                                                    uint64_t limit) const {
    return std::make_unique<HitStream>(*table_, checked_samples(), source_.metadata,
                                       *source_.bounds, place_finder_, found, limit);
  }

  engine::OpenContext source_;
  engine::Part<LineTable> table_;
  engine::Part<FirstSteps> first_steps_;
  engine::Part<Samples> samples_;
  engine::Part<engine::Landmarks> landmarks_;
  store::Lazy<Search> search_;
  store::Lazy<engine::PlaceFinder> place_finder_;
};

}  // namespace

std::unique_ptr<engine::Engine> open_engine(const engine::OpenContext& source) {
  return std::make_unique<CompactEngine>(source);
}

}  // namespace runfold::compact
