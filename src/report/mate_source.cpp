#include <fmt/core.h>

#include <array>
#include <utility>

#include "runfold/error.hpp"
#include "runfold/local_align.hpp"
#include "search/pattern_advisor.hpp"

namespace runfold {
namespace report {
namespace {

/// Gives the patterns of a source one at a time.
class ReadQueue {
 public:
  explicit ReadQueue(PatternSource source) : source_(std::move(source)) {}

  /// Appends the next read, and says whether there was one. It fetches up to `most` at once.
  bool move_to(PatternBatch& batch, size_t most) {
    while (next_ == waiting_.size()) {
      std::optional<PatternBatch> more = source_(most);
      if (!more) return false;
      waiting_ = std::move(*more);
      next_ = 0;
    }
    batch.add(waiting_.name(next_), waiting_.pattern(next_), waiting_.qualities(next_));
    ++next_;
    return true;
  }

 private:
  PatternSource source_;
  PatternBatch waiting_;
  size_t next_ = 0;
};

bool are_names_of_mates(std::string_view first, std::string_view second) noexcept {
  return first == second ||
         (first.ends_with('1') && second.ends_with('2') &&
          first.substr(0, first.size() - 1) == second.substr(0, second.size() - 1));
}

}  // namespace
}  // namespace report

PatternSource mate_source(PatternSource first, PatternSource second) {
  if (!first) throw ArgumentError("there is no source of mates");
  const auto firsts = std::make_shared<report::ReadQueue>(std::move(first));
  const auto seconds = second ? std::make_shared<report::ReadQueue>(std::move(second)) : firsts;
  return [firsts, seconds](size_t most) -> std::optional<PatternBatch> {
    PatternBatch batch;
    const auto name_of = [&](size_t back) {
      return search::quoted_name(batch.name(batch.size() - back));
    };
    for (size_t i = 0; i < most; i += 2) {
      const bool has_first = firsts->move_to(batch, most);
      if (!has_first && seconds == firsts) break;
      if (has_first != seconds->move_to(batch, most)) {
        throw InputError(fmt::format("the read {} has no mate, as the {} mates end before it",
                                     name_of(1), has_first ? "second" : "first"));
      }
      if (!has_first) break;
      if (!batch.qualities(i).empty() &&
          !report::are_names_of_mates(batch.name(i), batch.name(i + 1))) {
        throw InputError(fmt::format(
            "the reads {} and {} are not mates by their names; mates must come in the same order, "
            "with none left out",
            name_of(2), name_of(1)));
      }
    }
    if (batch.size() == 0) return std::nullopt;
    return batch;
  };
}

}  // namespace runfold
