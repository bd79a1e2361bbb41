#include <string>
#include <vector>

#include "lz/finder.hpp"
#include "lz/lz.hpp"

namespace runfold::lz {
namespace {

using engine::CursorState;
using engine::Patterns;

uint64_t letters_in(Patterns patterns) noexcept {
  uint64_t letters = 0;
  for (const std::string_view pattern : patterns) letters += pattern.size();
  return letters;
}

class FinderStream final : public engine::PlaceStream {
 public:
  FinderStream(const Parts& parts, const engine::Bounds& bounds, Patterns patterns, uint64_t limit)
      : shape_(parts.shape),
        bounds_(bounds),
        finder_(parts, letters_in(patterns)),
        patterns_(patterns.begin(), patterns.end()),
        limit_(limit) {}

  [[nodiscard]] Piece next() override {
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
        if (position) places_.push_back(bounds_.place(shape_, *position));
        left_ = position ? left_ - 1 : 0;
      }
    }
    return {started_ - 1, places_};
  }

 private:
  const engine::Shape& shape_;
  const engine::Bounds& bounds_;
  Finder finder_;
  std::vector<std::string> patterns_;
  uint64_t limit_;
  size_t started_ = 0;
  uint64_t left_ = 0;
  std::vector<engine::Place> places_;
};

/// A cursor's state is the position of one occurrence, and the pattern's length.
class LzEngine final : public engine::Engine {
 public:
  explicit LzEngine(const engine::Source& source)
      : source_(source),
        phrases_(source.reader, source.shape, "phrases"),
        grid_(source.reader, source.shape, "grid"),
        coverage_(source.reader, source.shape, "coverage") {}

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

  [[nodiscard]] CursorState empty_pattern() const override { return {}; }

  bool extend_left(CursorState& state, char letter) const override {
    Finder finder(parts(), state[1] + 1);
    finder.start(letter + pattern_of(state));
    const std::optional<uint64_t> position = finder.next();
    if (position) state = {*position, state[1] + 1};
    return position.has_value();
  }

  [[nodiscard]] uint64_t count(const CursorState& state) const override {
    const std::string pattern = pattern_of(state);
    uint64_t total = 0;
    count(std::array{std::string_view(pattern)}, {&total, 1}, UINT64_MAX);
    return total;
  }

  [[nodiscard]] std::unique_ptr<engine::PlaceStream> locate(
      const CursorState& state) const override {
    const std::string pattern = pattern_of(state);
    return locate(std::array{std::string_view(pattern)}, UINT64_MAX);
  }

  void extract(uint64_t position, std::span<char> out) const override {
    Extractor(*phrases_).read(position, source_.shape, out);
  }

  void verify() const override {
    phrases_.audit();
    grid_.audit(*phrases_);
    coverage_.audit(*phrases_);
  }

  [[nodiscard]] std::vector<Stats::Setting> settings() const override {
    const auto tradeoff = source_.reader.load<uint64_t>("lz.tradeoff");
    return {{"tradeoff", tradeoff, to_string(static_cast<Tradeoff>(tradeoff))},
            {"phrases", source_.reader.load<uint64_t>("phrases.symbols.size")}};
  }

 private:
  [[nodiscard]] Parts parts() const { return {source_.shape, *phrases_, *grid_, *coverage_}; }

  [[nodiscard]] std::string pattern_of(const CursorState& state) const {
    std::string pattern(state[1], '\0');
    extract(state[0], pattern);
    return pattern;
  }

  engine::Source source_;
  engine::Part<Phrases> phrases_;
  engine::Part<Grid> grid_;
  engine::Part<Coverage> coverage_;
};

}  // namespace

std::unique_ptr<engine::Engine> open_engine(const engine::Source& source) {
  return std::make_unique<LzEngine>(source);
}

}  // namespace runfold::lz
