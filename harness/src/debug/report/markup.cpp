#include "debug/report/markup.hpp"

#include "base/support/text.hpp"

namespace bl55 {

// XML 1.0 has no way to write most control characters, or U+FFFE and U+FFFF.
std::string markup_text(std::string_view raw) {
  const std::string text = decode_text(" " + std::string(raw)).substr(1);
  std::string xml;
  for (size_t at = 0; at < text.size(); ++at) {
    const auto c = static_cast<unsigned char>(text[at]);
    if (text.compare(at, 3, "\xEF\xBF\xBE") == 0 || text.compare(at, 3, "\xEF\xBF\xBF") == 0) {
      xml += '?';
      at += 2;
    } else if (c == '<' || c == '>' || c == '&' || c == '"') {
      xml += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : "&quot;";
    } else {
      xml += c < ' ' && c != '\n' && c != '\t' ? '?' : text[at];
    }
  }
  return xml;
}

}  // namespace bl55
