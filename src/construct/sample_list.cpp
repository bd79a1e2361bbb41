#include "construct/sample_list.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "succinct/packed_array.hpp"
#include "succinct/varint.hpp"

namespace runfold::construct {
namespace {

constexpr size_t kLongestPiece = 1024;

/// Room for a piece, and for writing and reading its last run as a whole word.
struct PieceCodes {
  std::array<uint8_t, kLongestPiece * 16 + 8> bytes{};
  size_t size = 0;

  void push_back(uint8_t byte) noexcept { bytes[size++] = byte; }
};

}  // namespace

SampleList::SampleList(uint64_t run_count, const std::optional<std::filesystem::path>& folder)
    : run_bytes_((succinct::width_for(run_count) + 7) / 8) {
  if (folder) file_.emplace(*folder);
}

void SampleList::add(std::span<const Sample> piece) {
  PieceCodes codes;
  for (size_t count = 0; !piece.empty(); piece = piece.subspan(count)) {
    count = std::min(piece.size(), kLongestPiece);
    codes.size = 0;
    uint64_t position = piece[0].position;
    for (const Sample& sample : piece.first(count)) {
      std::memcpy(&codes.bytes[codes.size], &sample.run, sizeof sample.run);
      codes.size += run_bytes_;
      succinct::put_varint(codes, sample.position - std::exchange(position, sample.position));
    }
    std::unique_lock lock(mutex_);
    const uint64_t offset = std::exchange(bytes_, bytes_ + codes.size);
    pieces_.push_back({piece[0].position, offset, static_cast<uint32_t>(codes.size),
                       static_cast<uint32_t>(count)});
    size_ += count;
    if (file_) {
      lock.unlock();
      file_->write(offset, {codes.bytes.data(), codes.size});
    } else {
      codes_.append({codes.bytes.data(), codes.size});
    }
  }
}

void SampleList::seal() { std::ranges::sort(pieces_, {}, &CodedPiece::position); }

void SampleList::for_each(const std::function<void(std::span<const Sample>)>& visit) const {
  PieceCodes codes;
  std::vector<Sample> samples(kLongestPiece);
  for (const CodedPiece& piece : pieces_) {
    if (file_) {
      file_->read(piece.offset, {codes.bytes.data(), piece.bytes});
    } else {
      std::memcpy(codes.bytes.data(), &codes_[piece.offset], piece.bytes);
    }
    const uint8_t* next = codes.bytes.data();
    uint64_t position = piece.position;
    for (Sample& sample : std::span(samples).first(piece.samples)) {
      sample.run = succinct::load_word(next) & succinct::low_mask(8 * run_bytes_);
      next += run_bytes_;
      sample.position = position += succinct::take_varint(next);
    }
    visit(std::span(samples).first(piece.samples));
  }
}

}  // namespace runfold::construct
