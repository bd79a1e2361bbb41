#include "index/distinct_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace runfold::index {

store::Buffer<uint32_t> StringList::sorted() const {
  store::Buffer<uint32_t> order(size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](uint32_t a, uint32_t b) { return (*this)[a] < (*this)[b]; });
  return order;
}

std::optional<uint64_t> StringList::find(std::string_view text,
                                         const store::Buffer<uint32_t>& sorted) const {
  const uint32_t* found = std::partition_point(sorted.begin(), sorted.end(),
                                               [&](uint32_t i) { return (*this)[i] < text; });
  return found != sorted.end() && (*this)[*found] == text ? std::optional(*found) : std::nullopt;
}

DistinctNames::DistinctNames(const StringList& given) {
  for (uint64_t i = 0; i < given.size(); ++i) names.add(given[i].empty() ? kUnnamed : given[i]);
  sorted = names.sorted();
  store::Buffer<uint64_t> numbers(sorted.size());  // to add to each name, or 0
  for (size_t i = 1; i < sorted.size(); ++i) {
    const std::string_view name = names[sorted[i]];
    if (name != names[sorted[i - 1]]) continue;
    uint64_t number = std::max<uint64_t>(numbers[sorted[i - 1]], 1) + 1;
    while (names.find(fmt::format("{}#{}", name, number), sorted)) ++number;
    numbers[sorted[i]] = number;
  }
  if (std::ranges::count(numbers, 0) == std::ssize(numbers)) return;
  StringList distinct;
  for (uint64_t i = 0; i < names.size(); ++i) {
    distinct.add(numbers[i] == 0 ? names[i] : fmt::format("{}#{}", names[i], numbers[i]));
  }
  names = std::move(distinct);
  sorted = names.sorted();
}

}  // namespace runfold::index
