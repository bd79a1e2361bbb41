#include "index/catalog_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "index/catalog.hpp"

namespace runfold::index {

void CatalogBuilder::add(std::string_view name, std::string_view description) {
  names_.add(name.empty() ? kUnnamed : name);
  suffixes_.push_back(name.empty() ? kUnnamed.size() : 0);
  descriptions_.add(description);
}

store::Buffer<uint32_t> CatalogBuilder::StringList::sorted() const {
  store::Buffer<uint32_t> order(size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](uint32_t a, uint32_t b) { return (*this)[a] < (*this)[b]; });
  return order;
}

store::Buffer<uint64_t> CatalogBuilder::number_repeats(
    const store::Buffer<uint32_t>& sorted) const {
  const auto is_taken = [&](const std::string& name) {
    const uint32_t* found = std::partition_point(
        sorted.begin(), sorted.end(), [&](uint32_t document) { return names_[document] < name; });
    return found != sorted.end() && names_[*found] == name;
  };
  store::Buffer<uint64_t> numbers(sorted.size());
  for (size_t i = 1; i < sorted.size(); ++i) {
    const std::string_view name = names_[sorted[i]];
    if (name != names_[sorted[i - 1]]) continue;
    uint64_t number = std::max<uint64_t>(numbers[sorted[i - 1]], 1) + 1;
    while (is_taken(fmt::format("{}#{}", name, number))) ++number;
    numbers[sorted[i]] = number;
  }
  return numbers;
}

void CatalogBuilder::write(store::Writer& out,
                           const std::function<void(std::string_view)>& on_message) && {
  const uint64_t count = names_.size();
  store::Buffer<uint32_t> sorted = names_.sorted();
  const store::Buffer<uint64_t> numbers = number_repeats(sorted);
  const auto is_repeat = [](uint64_t number) { return number != 0; };
  if (const auto repeats = std::count_if(numbers.begin(), numbers.end(), is_repeat); repeats > 0) {
    StringList distinct;
    for (uint64_t i = 0; i < count; ++i) {
      distinct.add(numbers[i] == 0 ? names_[i] : fmt::format("{}#{}", names_[i], numbers[i]));
      suffixes_[i] += static_cast<uint8_t>(distinct[i].size() - names_[i].size());
    }
    names_ = std::move(distinct);
    sorted = names_.sorted();
    const auto first = std::find_if(numbers.begin(), numbers.end(), is_repeat) - numbers.begin();
    on_message(fmt::format("{} repeated {} a number to tell {} apart, as in '{}'", repeats,
                           repeats == 1 ? "name got" : "names got", repeats == 1 ? "it" : "them",
                           names_[first]));
  }
  if (std::is_sorted(sorted.begin(), sorted.end())) sorted = {};
  out.write("names", PackedStrings(count, [&](uint64_t i) { return names_[i]; }));
  out.write("descriptions", PackedStrings(count, [&](uint64_t i) { return descriptions_[i]; }));
  out.write("name_order",
            NameOrder{succinct::PackedArray::of(sorted), succinct::PackedArray::of(suffixes_)});
  *this = {};
}

}  // namespace runfold::index
