#include "construct/sampled_bwt.hpp"

#include <utility>

#include "construct/radix_sort.hpp"

namespace runfold::construct {
namespace {

template <class Word>
void list_in_order(const succinct::PackedBuffer& by_run, uint64_t length, SampleList& list) {
  std::vector<Sample> piece;
  static_cast<void>(order_by_keys<Word>(by_run, length, [&](const auto& items) {
    piece.resize(items.size());
    for (size_t i = 0; i < items.size(); ++i) piece[i] = {items[i].key, items[i].number};
    if (!piece.empty()) list.add(piece);
  }));
}

}  // namespace

succinct::PackedBuffer RunSamples::take_by_run(uint64_t length) {
  if (!list_) return std::exchange(by_run_, {});
  succinct::PackedBuffer positions(succinct::width_for(length), list_->size());
  std::exchange(list_, nullptr)->for_each([&](std::span<const Sample> piece) {
    for (const Sample& sample : piece) positions.prefetch(sample.run);
    for (const Sample& sample : piece) positions.set(sample.run, sample.position);
  });
  return positions;
}

std::shared_ptr<const SampleList> RunSamples::take_by_position(uint64_t length, bool wide) {
  if (list_) return std::exchange(list_, nullptr);
  auto list = std::make_shared<SampleList>(by_run_.size(), std::nullopt);
  if (wide || length >= UINT32_MAX) {
    list_in_order<uint64_t>(std::exchange(by_run_, {}), length, *list);
  } else {
    list_in_order<uint32_t>(std::exchange(by_run_, {}), length, *list);
  }
  list->seal();
  return list;
}

Runs unpack(SampledBwt sampled) {
  Runs runs;
  runs.length = sampled.bwt.length();
  runs.bytes = sampled.bwt.bytes();
  runs.starts = succinct::PackedBuffer(succinct::width_for(runs.length), 1);
  uint64_t rank = 0;
  std::exchange(sampled.bwt, {}).for_each_run([&](Symbol symbol, uint64_t length) {
    runs.symbols.push_back(symbol);
    runs.starts.push_back(rank += length);
  });
  runs.firsts = sampled.firsts.take_by_run(runs.length);
  runs.lasts = sampled.lasts.take_by_run(runs.length);
  runs.landmarks = std::move(sampled.landmarks);
  return runs;
}

}  // namespace runfold::construct
