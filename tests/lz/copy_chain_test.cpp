#include <gtest/gtest.h>
#include <pthread.h>

#include "support/oracle.hpp"
#include "support/recipes.hpp"

namespace runfold::test {
namespace {

template <class Work>
void run_on_a_small_stack(Work work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::max<long>(48 << 10, PTHREAD_STACK_MIN));
  pthread_t thread{};
  const auto start = [](void* given) -> void* {
    (*static_cast<Work*>(given))();
    return nullptr;
  };
  ASSERT_EQ(pthread_create(&thread, &attributes, start, &work), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

TEST(LzIndex, FollowsALongChainOfCopiesWithoutRecursion) {
  std::mt19937_64 random(1);
  std::string version = random_text(random, 24, "abcdefgh");
  Documents documents;
  for (size_t i = 0; i < 1500; ++i) documents.push_back(version += random_text(random, 1, "xyz"));
  for (const Kind kind : {Kind::kLz77, Kind::kLzEnd}) {
    BuildOptions options;
    options.kind = kind;
    const Index index = build_and_reopen(documents, recipe_with(options));
    const std::string pattern = version.substr(3, 12);
    run_on_a_small_stack([&] {
      EXPECT_EQ(index.extract({1499, 0, version.size()}), version);
      EXPECT_EQ(collected(index.locate(pattern, {.sorted = true})), scan(documents, pattern));
    });
  }
}

}  // namespace
}  // namespace runfold::test
