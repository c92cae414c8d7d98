#include <fmt/format.h>

#include "debug/explain/glass_art.hpp"
#include "debug/recording/report.hpp"
#include "debug/report/markup.hpp"

namespace bl55::recording {
namespace {

constexpr std::string_view page_style =
#include "page.css.inc"
    ;

std::string card(std::string_view heading, std::string_view body) {
  return fmt::format("<section class=\"card\"><h2>{}</h2>\n{}</section>\n", heading, body);
}

std::string badge(std::string_view word) {
  std::string style(word);
  std::ranges::replace(style, ' ', '-');
  return fmt::format("<span class=\"status {}\">{}</span>", style, word);
}

std::string paragraphs(std::string_view lines) {
  std::string html;
  for (std::size_t end = lines.find('\n'); end != std::string_view::npos; end = lines.find('\n')) {
    html += "<p>" + markup_text(lines.substr(0, end)) + "</p>\n";
    lines.remove_prefix(end + 1);
  }
  return html;
}

/// The cards that show one scene.
class SceneCards {
 public:
  SceneCards(const Scene& scene, const CheckResult& check, const Finding* finding)
      : scene_(scene),
        check_(check),
        part_(*check.device.part),
        recorded_(scene.recorded()),
        finding_(finding),
        scale_(check.survey.quality ? check.survey.quality->drive : 1),
        unit_(check.survey.quality ? "in volts" : "as fractions of the drive voltage") {}

  [[nodiscard]] std::string glasses(const std::optional<GlassLayout>& layout) const {
    const Pattern& expected = scene_.picture.shown;
    return card(fmt::format("The glass from {:.3f} ms to {:.3f} ms", milliseconds(scene_.start),
                            milliseconds(scene_.end)),
                "<div class=\"pair\">" + glass("Expected", expected, layout) +
                    glass("Recorded", recorded_, layout) +
                    "</div><p class=\"legend\">? is unknown, or was not recorded. X is wrongly "
                    "lit, and o wrongly dark.</p>");
  }

  [[nodiscard]] std::string waveforms() const {
    constexpr int most_segs = 6;
    std::vector<int> segs;
    if (finding_ != nullptr && scene_.has(max_coms + finding_->index))
      segs.push_back(finding_->index);
    for (int seg = 0; seg < part_.segs && std::ssize(segs) < most_segs; ++seg) {
      if (scene_.has(max_coms + seg) && std::ranges::count(segs, seg) == 0) segs.push_back(seg);
    }
    std::string lanes;
    int top = 6;
    int first_com = -1;
    for (int com = 0; com < part_.coms; ++com) {
      if (!scene_.has(com)) continue;
      if (first_com < 0 || (finding_ != nullptr && finding_->row == com)) first_com = com;
      lanes += lane(pin_name(com), top, com, std::nullopt);
    }
    for (const int seg : segs)
      lanes += lane(pin_name(max_coms + seg), top, max_coms + seg, std::nullopt);
    if (first_com >= 0 && !segs.empty())
      lanes += lane(fmt::format("seg{} - com{}", segs[0], first_com), top, max_coms + segs[0],
                    first_com);
    return card(
        "Waveforms",
        fmt::format(
            "<svg role=\"img\" aria-label=\"The recorded pins\" viewBox=\"0 0 1000 {}\">{}</svg><p "
            "class=\"legend\">The settled levels that were judged, {} over the lower rail.</p>",
            top, lanes, unit_));
  }

  [[nodiscard]] std::string voltages() const {
    std::string html = "<table id=\"pixels\"><thead><tr><th></th>";
    for (int com = 0; com < part_.coms; ++com) {
      if (scene_.has(com)) html += fmt::format("<th>com{0} RMS</th><th>com{0} DC</th>", com);
    }
    html += "</tr></thead><tbody>\n";
    for (int seg = 0; seg < part_.segs; ++seg) {
      if (!scene_.has(max_coms + seg)) continue;
      html += fmt::format("<tr><th>seg{}</th>", seg);
      for (int com = 0; com < part_.coms; ++com) {
        if (!scene_.has(com)) continue;
        const Scene::Pixel pixel = scene_.pixel(com, seg);
        const bool is_named = finding_ != nullptr && finding_->row == com && finding_->index == seg;
        html +=
            fmt::format("<td{0}>{1:.3f}</td><td{0}>{2:+.3f}</td>",
                        is_named ? " class=\"wrong\"" : "", scale_ * pixel.rms, scale_ * pixel.dc);
      }
      html += "</tr>\n";
    }
    return card(fmt::format("Each pixel's RMS voltage and DC, {}", unit_),
                "<div class=\"scroll mono\">" + html + "</tbody></table></div>");
  }

 private:
  [[nodiscard]] double milliseconds(Time time) const {
    return 1e3 * (check_.start + to_seconds(time));
  }

  [[nodiscard]] std::string glass(std::string_view heading, const Pattern& pattern,
                                  const std::optional<GlassLayout>& layout) const {
    const Pattern& expected = scene_.picture.shown;
    GlassMarks marks;
    for (int com = 0; com < max_coms; ++com) {
      marks.unknown[com] = ~pattern.known[com];
      marks.differing[com] =
          (pattern.lit[com] ^ expected.lit[com]) & pattern.known[com] & expected.known[com];
    }
    std::string html = fmt::format("<div><h3>{}</h3>", heading);
    if (layout && !layout->elements.empty()) {
      html += "<p class=\"reading\">" +
              markup_text(text_on(*layout, std::array{ShownPixels{pattern.lit, marks.unknown}})) +
              "</p>";
    }
    html += fmt::format("<div class=\"glass\" style=\"--segs: {}\">\n", part_.segs);
    for (int com = 0; com < part_.coms; ++com) {
      html += fmt::format("<div><span>com{}</span>", com);
      for (int seg = 0; seg < part_.segs; ++seg) {
        const char symbol = pixel_symbol(pattern.lit, marks, com, seg);
        const char* const style = symbol == '#'   ? " lit"
                                  : symbol == 'X' ? " wrong lit"
                                  : symbol == 'o' ? " wrong"
                                  : symbol == '?' ? " unknown"
                                                  : "";
        html += fmt::format("<span class=\"pixel{}\" title=\"com{}/seg{}\">{}</span>", style, com,
                            seg, symbol == '#' || symbol == '.' ? ' ' : symbol);
      }
      html += "</div>\n";
    }
    return html + "</div></div>";
  }

  /// Draws a pin, or its voltage against another, and moves `top` down.
  [[nodiscard]] std::string lane(const std::string& label, int& top, int pin,
                                 std::optional<int> against) const {
    constexpr int left = 150;
    constexpr int swing = 36;
    const int bottom = top + (against ? 2 : 1) * swing;
    std::string path;
    std::optional<long> last;
    scene_.for_each_step([&](const Voltages& voltages, Time start, double /*share*/) {
      if (!Voltages::is_voltage(voltages.pins[pin])) return;
      const double level =
          fraction_of(voltages.pins[pin]) - (against ? fraction_of(voltages.pins[*against]) : 0);
      const long y = std::lround(2 * (top + swing * (1 - std::clamp(level, -1.2, 1.2))));
      const double x = left + (1000 - left) * to_seconds(start - scene_.start) /
                                  to_seconds(scene_.end - scene_.start);
      if (last != y)
        path += fmt::format("{}{:.1f}{}{}", last ? "H" : "M", x, last ? "V" : " ",
                            static_cast<double>(y) / 2);
      last = y;
    });
    std::string drawing = fmt::format(
        "<path class=\"rail\" d=\"M{0} {1}H1000M{0} {2}H1000\"/><path class=\"actual\" "
        "d=\"{3}H1000\"/><text x=\"0\" y=\"{4}\">{5}</text>"
        "<text x=\"105\" y=\"{6}\">{7:.2f}</text><text x=\"105\" y=\"{2}\">{8:.2f}</text>\n",
        left, top, bottom, path, (top + bottom) / 2 + 4, label, top + 8, scale_,
        against ? -scale_ : 0);
    top = bottom + 14;
    return drawing;
  }

  const Scene& scene_;
  const CheckResult& check_;
  const Part& part_;
  Pattern recorded_;
  const Finding* finding_;
  double scale_;
  std::string_view unit_;
};

std::string rule_table(const Results& results) {
  std::string html =
      "<table "
      "id=\"rules\"><thead><tr><th>Rule</th><th>Grade</th><th>Verdict</th><th>Evidence</"
      "th><th>Behaviour</th></tr></thead><tbody>\n";
  for (const RuleVerdict& verdict : verdict_by_rule(results)) {
    html += fmt::format(
        "<tr><td><code>{}</code></td><td>{}</td><td>{}</td><td>{}</td><td "
        "class=\"faint\">{}</td></tr>\n",
        name_of(verdict.rule), static_cast<char>(verdict.grade), badge(name_of(verdict.status)),
        markup_text(verdict.detail), markup_text(summary_of(verdict.rule)));
  }
  return html + "</tbody></table>";
}

}  // namespace

std::string check_page(const Results& results, const CheckResult& check, const Witness& witness,
                       const std::optional<GlassLayout>& glass) {
  std::string cards = card("Summary", paragraphs(incomplete_text(results) +
                                                 notes_text(results.run) + compared_text(check)));
  for (const Entry& entry : results.entries) {
    if (entry.finding)
      cards += card(
          badge("failed") + " " + markup_text(entry.name),
          "<pre>" + markup_text(finding_text(entry, results.run) + entry.explanation) + "</pre>");
  }
  if (const Scene& scene = witness.scene(); !scene.pins.empty() && !check.bus_lost) {
    const Finding* finding = nullptr;
    for (const Witness::Failure& failure : witness.failures()) {
      if (&failure.scene == &scene && is_about_pixel(failure.finding)) finding = &failure.finding;
    }
    const SceneCards shown(scene, check, finding);
    cards += shown.glasses(glass) + shown.waveforms() + shown.voltages();
  }
  if (const std::string choices = choices_text(check, witness); !choices.empty())
    cards += card("C rules, which no verdict rests on", paragraphs(choices));
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<meta name=\"viewport\" "
      "content=\"width=device-width, initial-scale=1\">\n"
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
      "'unsafe-inline'\">\n"
      "<title>bl55 check: {0}</title>\n<style>{1}main {{ max-width: 1300px; margin: auto; padding: "
      "14px 20px; }}\n.pixel {{ text-align: center; line-height: 18px; }}</style></head><body>\n"
      "<header id=\"banner\"><h1>bl55 check</h1>{2}<span "
      "class=\"faint\">{3}</span></header>\n<main>\n{4}{5}</main></body></html>\n",
      verdict_word(results), page_style, badge(verdict_word(results)),
      markup_text(results.entries.front().file), cards,
      card("Verdict by rule", rule_table(results)));
}

}  // namespace bl55::recording
