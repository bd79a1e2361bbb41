#include "report/similar_order.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <numeric>
#include <span>

namespace runfold::report {
namespace {

uint64_t shade_distance(const std::vector<uint8_t>& a, const std::vector<uint8_t>& b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), uint64_t{0}, std::plus(),
                               [](int x, int y) { return std::abs(x - y); });
}

}  // namespace

std::vector<size_t> similar_order(const std::vector<std::vector<uint64_t>>& cells,
                                  const std::vector<std::vector<uint8_t>>& shades) {
  constexpr double kMostComparisons = 2e9;
  std::vector<size_t> order(cells.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](size_t a, size_t b) { return cells[a] > cells[b]; });

  std::vector<std::span<const size_t>> classes;  // of equal lines
  for (size_t begin = 0, end = 0; begin < order.size(); begin = end) {
    while (end < order.size() && cells[order[end]] == cells[order[begin]]) ++end;
    classes.push_back(std::span(order).subspan(begin, end - begin));
  }
  if (classes.empty()) return order;
  const auto count = static_cast<double>(classes.size());
  if (count * count * static_cast<double>(cells[0].size()) / 2 > kMostComparisons) return order;

  std::vector<size_t> chained;
  std::vector<uint8_t> last(cells[0].size(), UINT8_MAX);
  std::vector<uint64_t> distances;
  while (!classes.empty()) {
    distances.clear();
    for (const auto lines : classes) distances.push_back(shade_distance(shades[lines[0]], last));
    const auto nearest =
        classes.begin() + (std::ranges::min_element(distances) - distances.begin());
    chained.insert(chained.end(), nearest->begin(), nearest->end());
    last = shades[chained.back()];
    classes.erase(nearest);
  }
  return chained;
}

}  // namespace runfold::report
