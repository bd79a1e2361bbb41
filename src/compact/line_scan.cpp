#include "compact/line_scan.hpp"

namespace runfold::compact {

#if defined(__x86_64__)

alignas(32) constinit const ScanConstants kScanConstants = [] {
  ScanConstants constants{};
  constants.low_value.fill(ByteEntries::kUnit - 1);
  constants.high_value.fill((ByteEntries::kUnit - 1) << 8);
  constants.low_one.fill(1);
  constants.high_one.fill(1 << 8);
  constants.nibbles.fill(0x0f0f);
  for (size_t i = 0; i < constants.weights.size(); ++i) {
    const size_t entry = i % 16 << 4;
    constants.weights[i] = (entry & ByteEntries::kUnit) != 0 ? ByteEntries::kUnit : 1;
    constants.code_weights[entry / 64][i] = constants.weights[i];
  }
  return constants;
}();

#endif

}  // namespace runfold::compact
