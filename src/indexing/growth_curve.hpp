#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace runfold::indexing {

/// How the distinct phrases of a text grow with its length. The runs of its BWT, and so the memory
/// for its index, grow in much the same way. It keeps about 11 points for each doubling.
class GrowthCurve {
 public:
  /// Lengths come in ascending order.
  void add(uint64_t length, uint64_t phrases) {
    const Point point{length, std::max(phrases, points_.back().phrases)};
    const bool is_close =
        points_.size() > 1 && points_.back().length < points_.end()[-2].length / 16 * 17;
    if (is_close) points_.pop_back();
    points_.push_back(point);
  }

  /// The length of the prefix that has this share of all phrases.
  [[nodiscard]] uint64_t length_with(double share) const {
    const double phrases = share * static_cast<double>(points_.back().phrases);
    const auto above = std::ranges::upper_bound(points_, phrases, {}, [](const Point& point) {
      return static_cast<double>(point.phrases);
    });
    if (above == points_.end()) return points_.back().length;
    const Point below = above[-1];
    const double part = (phrases - static_cast<double>(below.phrases)) /
                        static_cast<double>(above->phrases - below.phrases);
    return below.length +
           static_cast<uint64_t>(part * static_cast<double>(above->length - below.length));
  }

 private:
  struct Point {
    uint64_t length;
    uint64_t phrases;
  };

  std::vector<Point> points_ = {{0, 0}};
};

}  // namespace runfold::indexing
