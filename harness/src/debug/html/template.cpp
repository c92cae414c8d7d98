#include "debug/html/template.hpp"

namespace bl55 {
namespace {

constexpr std::string_view skeleton =
#include "page.html.inc"
    ;
constexpr std::string_view style =
#include "page.css.inc"
    ;
constexpr std::string_view script =
// clang-format off
#include "elements.js.inc"
#include "charts.js.inc"
#include "viewer.js.inc"
#include "page.js.inc"
    // clang-format on
    ;

}  // namespace

std::string fill_page(std::string_view json) {
  // With no '<' in it, no text of the user's can end the element that holds the data.
  std::string data;
  for (const char letter : json) {
    data += letter == '<' ? std::string_view("\\u003c") : std::string_view(&letter, 1);
  }
  std::string page(skeleton);
  const auto fill = [&](std::string_view mark, std::string_view text) {
    page.replace(page.find(mark), mark.size(), text);
  };
  fill("/* style */", style);
  fill("/* script */", script);
  fill("/* data */", data);
  return page;
}

}  // namespace bl55
