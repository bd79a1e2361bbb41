#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "indexing/assembler.hpp"
#include "runfold/runfold.hpp"
#include "support/samples.hpp"

namespace runfold::test {

/// Sanitizers slow the tests about five times, so under them the longest take a sample of their
/// cases.
#if defined(RUNFOLD_SANITIZED)
inline constexpr bool kSanitized = true;
#else
inline constexpr bool kSanitized = false;
#endif

/// One way to build and to query an index. All must give the same answers.
struct Recipe {
  std::string name;
  BuildOptions options;
  indexing::Tuning tuning{};
  bool portable = false;
  bool own_layout = true;  ///< Whether it is the first to write its kind or some structure.
};

inline void PrintTo(const Recipe& recipe, std::ostream* out) { *out << recipe.name; }

/// Every kind, with the settings that lead it down each of its paths.
[[nodiscard]] std::vector<Recipe> every_recipe();

/// Those of the above that between them write every kind and every stored structure.
[[nodiscard]] std::vector<Recipe> recipe_for_each_layout();

/// The documents are named d0, d1 and so on.
void build_file(const std::string& path, const Documents& documents, const Recipe& recipe);
[[nodiscard]] Index build_and_reopen(const Documents& documents, const Recipe& recipe);

[[nodiscard]] Recipe recipe_with(const BuildOptions& options);

template <class Range>
[[nodiscard]] std::vector<Hit> collected(Range&& hits) {
  std::vector<Hit> all;
  for (const Hit hit : hits) all.push_back(hit);
  return all;
}

}  // namespace runfold::test
