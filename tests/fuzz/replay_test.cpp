// Each file in seeds/TARGET and findings/TARGET goes through its target once.
#include <gtest/gtest.h>

#include <functional>

#include "system/files.hpp"
#include "tests/fuzz/targets.hpp"

namespace parsebench::testing {
namespace {

void for_each_file(const std::string& folder, const std::function<void(bool)>& check_read) {
  std::size_t count = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator(
           std::filesystem::path(TESTS_FOLDER) / "fuzz" / folder)) {
    if (!file.is_regular_file()) continue;
    SCOPED_TRACE(file.path().string());
    const std::string target = file.path().parent_path().filename();
    EXPECT_NO_THROW(check_read(fuzz(target, read_file(file.path()))));
    ++count;
  }
  EXPECT_GT(count, 0U);
}

TEST(Fuzz, TheSeedsAreValid) {
  for_each_file("seeds", [](bool read) { EXPECT_TRUE(read); });
}

TEST(Fuzz, EarlierFindingsStayFixed) {
  for_each_file("findings", [](bool) {});
}

}  // namespace
}  // namespace parsebench::testing
