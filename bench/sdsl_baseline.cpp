// SDSL's default FM-index, as a baseline that every Debian machine can build.
//
//     sdsl_baseline build INDEX TEXT
//     sdsl_baseline count|locate INDEX PATTERNS    prints seconds and occurrences
//     sdsl_baseline revert INDEX                   prints seconds and bytes

#include <chrono>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sdsl/suffix_arrays.hpp>
#include <string>
#include <vector>

namespace {

using FmIndex = sdsl::csa_wt<>;

std::vector<std::string> read_pizza_chili(const std::string& path) {
  std::ifstream in(path, std::ios::binary);
  std::string header;
  std::getline(in, header);
  std::string pattern(std::stoul(header.substr(header.find("length=") + 7)), '\0');
  std::vector<std::string> patterns;
  while (in.read(pattern.data(), static_cast<long>(pattern.size()))) patterns.push_back(pattern);
  return patterns;
}

void run(const std::string& action, const std::string& path, const std::string& input) {
  FmIndex index;
  if (action == "build") {
    sdsl::cache_config scratch(true, std::filesystem::absolute(path).parent_path());
    sdsl::construct(index, input, scratch, 1);
    if (!sdsl::store_to_file(index, path)) throw std::runtime_error("cannot write " + path);
    return;
  }
  if (!sdsl::load_from_file(index, path)) throw std::runtime_error("cannot read " + path);
  const auto patterns = input.empty() ? std::vector<std::string>() : read_pizza_chili(input);
  const auto start = std::chrono::steady_clock::now();
  uint64_t results = action == "revert" ? sdsl::extract(index, 0, index.size() - 2).size() : 0;
  for (const std::string& pattern : patterns) {
    results += action == "count" ? sdsl::count(index, pattern.begin(), pattern.end())
                                 : sdsl::locate(index, pattern.begin(), pattern.end()).size();
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::cout << elapsed.count() << ' ' << results << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 3) throw std::runtime_error("usage: sdsl_baseline ACTION INDEX [FILE]");
  run(argv[1], argv[2], argc > 3 ? argv[3] : "");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
