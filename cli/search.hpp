#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "command.hpp"
#include "name_cache.hpp"
#include "ordered_output.hpp"
#include "pattern_source.hpp"
#include "runfold/index.hpp"

namespace runfold::cli {

/// A batch of patterns. An empty record has no hits, and the index refuses to search for it.
struct Queries {
  explicit Queries(PatternBatch patterns);

  PatternBatch batch;
  std::vector<std::string_view> searched;  ///< The patterns that are not empty.
  std::vector<size_t> places;              ///< Where each of those is in `batch`.
};

/// The options of Search, and a command's own among them.
[[nodiscard]] std::vector<OptionGroup> search_options(const std::vector<Option>& own = {});

/// What the searching commands share: the index, the options, and batches of patterns that are
/// answered on all threads and printed in input order.
class Search {
 public:
  /// Submits the lines for a batch, and returns how many of its patterns --max-hits cut short.
  using Answer =
      std::function<uint64_t(const std::shared_ptr<const Queries>& queries, const Submit& submit)>;

  /// The arguments must outlive the search.
  explicit Search(const Arguments& arguments);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  void run(const Answer& answer);

  /// For work that costs more than its lines: `answer` searches and formats a batch on one thread.
  using PageAnswer = std::function<uint64_t(const Queries& queries, unsigned thread, Page& page)>;
  void run_in_pages(const PageAnswer& answer);

  [[nodiscard]] const Index& index() const noexcept { return index_; }
  [[nodiscard]] const SearchOptions& options() const noexcept { return options_; }

  /// For the thread that formats a piece.
  [[nodiscard]] NameCache& names(unsigned thread) noexcept { return names_[thread]; }

 private:
  PatternSource source_;
  SearchOptions options_;
  Index index_;  // after the two above, so that wrong usage is found before any file is opened
  std::vector<NameCache> names_;
  std::atomic<uint64_t> cut_ = 0;
};

}  // namespace runfold::cli
