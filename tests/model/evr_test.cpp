#include <gtest/gtest.h>

#include <map>

#include "bl55/model/part.hpp"

namespace bl55 {
namespace {

constexpr std::array supplies{5500, 5000, 4000, 3500, 3000, 2500};

// V0 in millivolts as BL55080's datasheet prints it: a row per EVR value, a column per supply.
constexpr std::array<std::array<int, 6>, 32> printed{{
    {5500, 5000, 4000, 3500, 3000, 2500}, {5323, 4839, 3871, 3387, 2903, 2419},
    {5158, 4688, 3750, 3281, 2813, 2344}, {5000, 4545, 3636, 3182, 2727, 2273},
    {4853, 4412, 3529, 3088, 2647, 2206}, {4714, 4286, 3429, 3000, 2571, 2143},
    {4583, 4167, 3333, 2917, 2500, 2083}, {4459, 4054, 3243, 2838, 2432, 2027},
    {4342, 3947, 3158, 2763, 2368, 1974}, {4231, 3846, 3077, 2892, 2308, 1923},
    {4125, 3750, 3000, 2625, 2250, 1875}, {4024, 3659, 2927, 2561, 2195, 1829},
    {3929, 3571, 2857, 2500, 2143, 1786}, {3837, 3488, 2791, 2442, 2093, 1744},
    {3750, 3409, 2727, 2386, 2045, 1705}, {3667, 3333, 2867, 2333, 2000, 1667},
    {3587, 3261, 2809, 2283, 1957, 1630}, {3511, 3191, 2553, 2234, 1915, 1596},
    {3438, 3125, 2500, 2188, 1875, 1563}, {3367, 3061, 2449, 2143, 1837, 1531},
    {3300, 3000, 2400, 2100, 1800, 1500}, {3235, 2941, 2353, 2059, 1765, 1471},
    {3173, 2885, 2308, 2019, 1731, 1442}, {3113, 2830, 2264, 1981, 1698, 1415},
    {3056, 2778, 2222, 1944, 1667, 1389}, {3000, 2727, 2182, 1909, 1636, 1364},
    {2946, 2679, 2143, 1875, 1607, 1339}, {2895, 2632, 2105, 1842, 1579, 1316},
    {2845, 2586, 2089, 1810, 1552, 1293}, {2797, 2542, 2034, 1780, 1525, 1271},
    {2750, 2500, 2000, 1750, 1500, 1250}, {2705, 2459, 1967, 1721, 1475, 1230},
}};

TEST(Evr, GivesTheDatasheetsTableButForItsFiveMisprints) {
  const std::map<std::pair<int, int>, int> corrected{{{2, 5500}, 5156},
                                                     {{9, 3500}, 2692},
                                                     {{15, 4000}, 2667},
                                                     {{16, 4000}, 2609},
                                                     {{28, 4000}, 2069}};
  for (int evr = 0; evr < 32; ++evr) {
    for (size_t column = 0; column < supplies.size(); ++column) {
      const auto misprint = corrected.find({evr, supplies[column]});
      EXPECT_EQ(upper_rail_millivolts(supplies[column], evr),
                misprint != corrected.end() ? misprint->second : printed[evr][column])
          << "EVR " << evr << " at " << supplies[column] << " mV";
    }
  }
}

TEST(Evr, AllowsOnlyARailOfAtLeast2V5AndOver0V6BelowTheSupply) {
  EXPECT_TRUE(evr_allowed(2500, 0));
  EXPECT_FALSE(evr_allowed(5000, 4));  // 0.588 V below
  EXPECT_TRUE(evr_allowed(5000, 5));
  EXPECT_TRUE(evr_allowed(5000, 30));  // 2.500 V
  EXPECT_FALSE(evr_allowed(5000, 31));
}

}  // namespace
}  // namespace bl55
