#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "runfold/error.hpp"
#include "runfold/json.hpp"

namespace runfold::test {
namespace {

std::string sample_json(JsonWriter::Layout layout) {
  JsonWriter json(layout);
  json.add_string("s", "{");
  json.begin_object("o");
  json.add_bool("b", true);
  json.add_integers("l", std::vector<uint64_t>{1, UINT64_MAX});
  json.end_object();
  json.add_real("r", 0.5, 2);
  return json.finish();
}

TEST(Json, HasThreeLayouts) {
  EXPECT_EQ(sample_json(JsonWriter::Layout::kCompact),
            R"({"s":"{","o":{"b":true,"l":[1,18446744073709551615]},"r":0.50})"
            "\n");
  EXPECT_EQ(sample_json(JsonWriter::Layout::kSpaced),
            R"({"s": "{", "o": {"b": true, "l": [1, 18446744073709551615]}, "r": 0.50})"
            "\n");
  EXPECT_EQ(sample_json(JsonWriter::Layout::kIndented), R"({
  "s": "{",
  "o": {
    "b": true,
    "l": [1, 18446744073709551615]
  },
  "r": 0.50
}
)");
}

TEST(Json, StaysValidForAnyBytesAndNumbers) {
  JsonWriter json(JsonWriter::Layout::kCompact);
  json.add_string("\"", "\\\n\xc3\xa9\xff\xc0\x80");
  json.add_real("x", std::nan(""));
  json.add_real("y", 0.1);
  EXPECT_EQ(json.finish(),
            "{\"\\\"\":\"\\\\\\u000a\xc3\xa9\\udcff\\udcc0\\udc80\",\"x\":null,\"y\":0.1}\n");
}

TEST(Json, FinishEndsOpenObjectsAndStartsAnew) {
  JsonWriter json(JsonWriter::Layout::kCompact);
  json.begin_object("a");
  EXPECT_EQ(json.finish(), "{\"a\":{}}\n");
  EXPECT_THROW(json.end_object(), ArgumentError);
  EXPECT_EQ(json.finish(), "{}\n");
}

}  // namespace
}  // namespace runfold::test
