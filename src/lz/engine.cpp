#include <string>
#include <vector>

#include "engine/length_search.hpp"
#include "lz/finder.hpp"
#include "lz/lz.hpp"

namespace runfold::lz {
namespace {

using engine::Patterns;

uint64_t letters_in(Patterns patterns) noexcept {
  uint64_t letters = 0;
  for (const std::string_view pattern : patterns) letters += pattern.size();
  return letters;
}

class FinderStream final : public engine::PlaceStream {
 public:
  FinderStream(const Parts& parts, const engine::Bounds& bounds, Patterns patterns, uint64_t limit)
      : metadata_(parts.metadata),
        bounds_(bounds),
        finder_(parts, letters_in(patterns)),
        patterns_(patterns.begin(), patterns.end()),
        limit_(limit) {}

  [[nodiscard]] PatternPlaces next() override {
    constexpr uint64_t kLargestPiece = 1024;
    for (places_.clear(); places_.empty();) {
      if (left_ == 0) {
        if (started_ == patterns_.size()) return {};
        finder_.start(patterns_[started_++]);
        left_ = limit_;
      }
      // A pattern's first hits come at once.
      for (const uint64_t most = std::min(limit_ - left_ + 1, kLargestPiece);
           left_ > 0 && places_.size() < most;) {
        const std::optional<uint64_t> position = finder_.next();
        if (position) places_.push_back(bounds_.place(metadata_, *position));
        left_ = position ? left_ - 1 : 0;
      }
    }
    return {started_ - 1, places_};
  }

 private:
  const engine::TextMetadata& metadata_;
  const engine::Bounds& bounds_;
  Finder finder_;
  std::vector<std::string> patterns_;
  uint64_t limit_;
  size_t started_ = 0;
  uint64_t left_ = 0;
  std::vector<engine::Place> places_;
};

/// An engine::Interval holds the position of one occurrence, and the pattern's length.
class LzEngine final : public engine::Engine {
 public:
  explicit LzEngine(const engine::OpenContext& source)
      : source_(source),
        phrases_(source.reader, source.metadata, "phrases"),
        grid_(source.reader, source.metadata, "grid"),
        coverage_(source.reader, source.metadata, "coverage") {}

  void count(Patterns patterns, std::span<uint64_t> counts, uint64_t enough) const override {
    Finder finder(parts(), letters_in(patterns));
    for (size_t i = 0; i < patterns.size(); ++i) {
      finder.start(patterns[i]);
      for (counts[i] = 0; counts[i] < enough && finder.next();) ++counts[i];
    }
  }

  [[nodiscard]] std::unique_ptr<engine::PlaceStream> locate(Patterns patterns,
                                                            uint64_t limit) const override {
    return std::make_unique<FinderStream>(parts(), *source_.bounds, patterns, limit);
  }

  void extend(std::span<engine::Extension> batch, engine::Outcome outcome) const override {
    uint64_t letters = 0;
    for (const engine::Extension& one : batch) letters += one.letters.size() + one.interval[1];
    Finder finder(parts(), letters);
    for (engine::Extension& one : batch) {
      const std::string whole = std::string(one.letters) + pattern_of(one.interval);
      const auto suffix = [&](uint64_t length) {
        return std::string_view(whole).substr(whole.size() - length);
      };
      uint64_t& length = one.interval[1];
      for (engine::LengthSearch search{length, whole.size()}; !search.done();) {
        finder.start(suffix(search.next()));
        const std::optional<uint64_t> position = finder.next();
        if (position) one.interval = {*position, search.next()};
        search.record(position.has_value());
      }
      one.letters = one.letters.substr(0, whole.size() - length);
      one.count = 0;
      if (outcome != engine::Outcome::kCount || length == 0) continue;
      for (finder.start(suffix(length)); finder.next();) ++one.count;
    }
  }

  [[nodiscard]] std::unique_ptr<engine::PlaceStream> locate(
      const engine::Interval& interval) const override {
    const std::string pattern = pattern_of(interval);
    return locate(std::array{std::string_view(pattern)}, UINT64_MAX);
  }

  void extract(uint64_t position, std::span<char> out) const override {
    Extractor(*phrases_).read(position, source_.metadata, out);
  }

  void verify() const override {
    phrases_.audit();
    grid_.audit(*phrases_);
    coverage_.audit(*phrases_);
  }

  [[nodiscard]] std::vector<Stats::Setting> settings() const override {
    const auto tradeoff = source_.reader.load<uint64_t>("lz.tradeoff");
    return {engine::report(kTradeoff, tradeoff),
            {"phrases", source_.reader.load<uint64_t>("phrases.symbols.size")}};
  }

 private:
  [[nodiscard]] Parts parts() const { return {source_.metadata, *phrases_, *grid_, *coverage_}; }

  [[nodiscard]] std::string pattern_of(const engine::Interval& interval) const {
    std::string pattern(interval[1], '\0');
    if (!pattern.empty()) extract(interval[0], pattern);
    return pattern;
  }

  engine::OpenContext source_;
  engine::Part<Phrases> phrases_;
  engine::Part<Grid> grid_;
  engine::Part<Coverage> coverage_;
};

}  // namespace

std::unique_ptr<engine::Engine> open_engine(const engine::OpenContext& source) {
  return std::make_unique<LzEngine>(source);
}

}  // namespace runfold::lz
