#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <sstream>

namespace bl55::test {

/// Runs a RapidCheck property from a fixed seed, so that a failure repeats.
template <class Property>
void check_property(Property property) {
  const rc::detail::TestParams seeded{.seed = 55, .maxSuccess = 200};
  rc::detail::TestListenerAdapter silent;
  const auto result =
      rc::detail::checkTestable(property, rc::detail::TestMetadata{}, seeded, silent);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << report.str();
}

}  // namespace bl55::test
