#include "search/aligner.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "alphabet/case.hpp"
#include "runfold/error.hpp"

namespace runfold::search {

Aligner::Aligner(const Letters& letters, const AlignOptions& options)
    : letters_(letters),
      errors_(static_cast<int64_t>(options.errors)),
      edits_(options.edits && options.errors > 0) {}

EdlibAlignResult Aligner::run_edlib(std::string_view pattern, std::string_view text,
                                    EdlibAlignMode mode, EdlibAlignTask task) const {
  // edlib's equalities hold both ways, but R in the text does not match A in a pattern. So the
  // degenerate letters of the pattern go in lower case, which folded text does not have.
  std::string marked;
  std::vector<EdlibEqualityPair> equal;
  if (letters_.has_degenerate(pattern)) {
    marked = pattern;
    for (char code = 'A'; code <= 'Z'; ++code) {
      if (!letters_.is_degenerate(code) || pattern.find(code) == std::string_view::npos) continue;
      const char lower = alphabet::to_lower(code);
      std::ranges::replace(marked, code, lower);
      for (char other = 'A'; other <= 'Z'; ++other) {
        if (letters_.match(code, other)) equal.push_back({lower, other});
      }
    }
    pattern = marked;
  }
  const EdlibAlignResult result = edlibAlign(
      pattern.data(), static_cast<int>(pattern.size()), text.data(), static_cast<int>(text.size()),
      {static_cast<int>(errors_), mode, task, equal.data(), static_cast<int>(equal.size())});
  if (result.status != EDLIB_STATUS_OK) throw Error("edlib failed to align a pattern");
  return result;
}

Aligner::Best Aligner::best(std::string_view pattern, std::string_view text,
                            EdlibAlignMode mode) const {
  const EdlibAlignResult result = run_edlib(pattern, text, mode, EDLIB_TASK_DISTANCE);
  Best found{result.editDistance > errors_ ? -1 : result.editDistance, 0};
  const auto stray = [&](int64_t length) { return std::abs(length - std::ssize(pattern)); };
  for (int i = 0; i < result.numLocations; ++i) {  // they ascend
    const int64_t length = result.endLocations[i] + 1;
    if (i == 0 || stray(length) < stray(found.length)) found.length = length;
  }
  edlibFreeAlignResult(result);
  return found;
}

std::vector<Alignment> Aligner::around(std::string_view pattern, std::string_view text,
                                       int64_t at) const {
  const int64_t length = std::ssize(pattern);
  if (!edits_) {
    if (text.size() != pattern.size()) return {};
    uint32_t errors = 0;
    for (int64_t i = 0; i < length; ++i) errors += pattern[i] == text[i] ? 0 : 1;
    const bool degenerate = letters_.has_degenerate(pattern);
    for (int64_t i = 0; degenerate && i < length; ++i) {
      errors -= pattern[i] != text[i] && letters_.match(pattern[i], text[i]) ? 1 : 0;
    }
    if (errors > errors_) return {};
    return {{0, 0, pattern.size(), Strand::kForward, errors}};
  }
  if (text.empty() || best(pattern, text, EDLIB_MODE_HW).errors < 0) return {};
  const std::string pattern_back(pattern.rbegin(), pattern.rend());
  const std::string text_back(text.rbegin(), text.rend());
  std::vector<Alignment> found;
  for (int64_t begin = std::max<int64_t>(at - errors_, 0);
       begin <= at + errors_ && begin < std::ssize(text); ++begin) {
    const Best on = best(pattern, text.substr(begin), EDLIB_MODE_SHW);
    const int64_t end = begin + on.length;
    if (on.errors < 0 || std::abs(end - at - length) > errors_) continue;
    if (best(pattern_back, std::string_view(text_back).substr(text.size() - end), EDLIB_MODE_SHW) ==
        on) {
      found.push_back({0, static_cast<uint64_t>(begin), static_cast<uint64_t>(end),
                       Strand::kForward, static_cast<uint32_t>(on.errors)});
    }
  }
  return found;
}

std::string Aligner::path(std::string_view pattern, std::string_view text) const {
  const EdlibAlignResult result = run_edlib(pattern, text, EDLIB_MODE_NW, EDLIB_TASK_PATH);
  const std::unique_ptr<const EdlibAlignResult, void (*)(const EdlibAlignResult*)> owner(
      &result, [](const EdlibAlignResult* used) { edlibFreeAlignResult(*used); });
  std::string columns;
  for (int i = 0; result.editDistance >= 0 && i < result.alignmentLength; ++i) {
    columns += "=IDX"[result.alignment[i]];
  }
  return columns;
}

}  // namespace runfold::search
