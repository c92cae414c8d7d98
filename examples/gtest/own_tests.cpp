#include <bl55/gtest/clone_test.hpp>

namespace {

class MyClone : public bl55::CloneTest {
 protected:
  MyClone() : CloneTest(CLONE_FILE, bl55::Comparison::Exact) {}
};

TEST_F(MyClone, ReadsBackWhatWasWritten) {
  EXPECT_TRUE(passes_vector(R"(
chip: BL55072A
steps:
  - write: 00 A5
  - bus: S AW+ 00+ Sr AR+ RN=A5 P
)"));
}

TEST_F(MyClone, DoesNotAnswerAnotherAddress) {
  EXPECT_TRUE(passes_vector("{chip: BL55072A, steps: [bus: S 70- P]}"));
  EXPECT_FALSE(passes_vector("{chip: BL55072A, steps: [bus: S 70+ P]}"));
}

}  // namespace
