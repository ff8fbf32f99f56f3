#include "output/tornado.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/xml_text.hpp"

namespace pitcut::output {
namespace {

// In pixels.
constexpr double chart_width = 860;
constexpr double labels_end = 150;
constexpr double axis_at = 500;
constexpr double longest_bar = 225;
constexpr double first_row = 96;
constexpr double row_height = 40;
constexpr double bar_height = 15;

constexpr std::string_view down_colour = "#e69f00";
constexpr std::string_view up_colour = "#0072b2";

/// Such as "1.25 M".
std::string short_amount(double amount) {
  for (const auto& [unit, suffix] : {std::pair(1e6, " M"), {1e3, " k"}}) {
    if (std::abs(amount) >= unit)
      return fmt::format("{:.{}f}{}", amount / unit, std::abs(amount) < 100 * unit ? 2 : 0, suffix);
  }
  return fmt::format("{:.4g}", amount);
}

class Tornado {
 public:
  explicit Tornado(const Sensitivity& found) : found_(found) {
    for (const InputSensitivity& input : found.inputs) {
      for (const SensitivityCase& one : input.cases) {
        reach_ = std::fmax(reach_, std::abs(gain(one.solved)));
        if (one.kept) reach_ = std::fmax(reach_, std::abs(gain(*one.kept)));
      }
    }
  }

  std::string draw() && {
    const double bottom = first_row + row_height * static_cast<double>(found_.inputs.size());
    const std::string title = fmt::format("Change in {} from the base of {}",
                                          found_.base.npv ? "NPV" : "the final pit's value",
                                          short_amount(found_.worth(found_.base)));
    svg_ = fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}")"
        R"( font-family="sans-serif" font-size="12"><title>{2}</title>)"
        "\n",
        chart_width, bottom + 16, formats::xml_text(title));
    box(0, 0, chart_width, bottom + 16, "white");
    text(20, 30, title, R"(font-size="17" font-weight="bold")");
    draw_legend();
    for (double top = first_row; const InputSensitivity& input : found_.inputs) {
      draw_input(input, top);
      top += row_height;
    }
    box(axis_at - 0.5, first_row - 8, 1, bottom - first_row + 6, "#333");
    return std::move(svg_) + "</svg>\n";
  }

 private:
  [[nodiscard]] double gain(const Appraisal& appraisal) const {
    return found_.worth(appraisal) - found_.worth(found_.base);
  }
  [[nodiscard]] double place(double gained) const {
    return axis_at + (reach_ > 0 && !std::isnan(gained) ? longest_bar * gained / reach_ : 0);
  }

  void box(double left, double top, double width, double height, std::string_view colour) {
    svg_ += fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"/>)"
                        "\n",
                        left, top, width, height, colour);
  }
  void text(double x, double y, std::string_view words, std::string_view attributes = "") {
    svg_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" {}>{}</text>)"
                        "\n",
                        x, y, attributes, formats::xml_text(words));
  }
  void mark(double x, double y) {
    svg_ +=
        fmt::format(R"(<path d="M{:.1f} {:.1f}m-5 0l5-5 5 5-5 5z" fill="white" stroke="black"/>)"
                    "\n",
                    x, y);
  }

  void draw_legend() {
    box(20, 48, 22, 12, down_colour);
    text(48, 58, "input down, pit solved again");
    box(250, 48, 22, 12, up_colour);
    text(278, 58, "input up, pit solved again");
    mark(475, 54);
    text(488, 58, "base pit kept");
  }

  void draw_input(const InputSensitivity& input, double top) {
    std::string label = input.input;
    if (!label.starts_with("price.")) std::ranges::replace(label, '_', ' ');
    text(labels_end, top + bar_height + 4, label, R"(text-anchor="end" font-size="13")");
    for (const SensitivityCase& one : input.cases) {
      const double y = one.change < 0 ? top : top + bar_height + 1;
      const double gained = gain(one.solved);
      const double end = place(gained);
      const double kept = one.kept ? place(gain(*one.kept)) : end;
      box(std::min(end, axis_at), y, std::abs(end - axis_at), bar_height,
          one.change < 0 ? down_colour : up_colour);
      if (one.kept && !std::isnan(gain(*one.kept))) mark(kept, y + bar_height / 2);
      const std::string figure =
          std::isnan(gained) ? "no NPV" : (gained > 0 ? "+" : "") + short_amount(gained);
      const std::string words =
          fmt::format("{:+}{}: {}", one.change, input.unit == "%" ? "%" : "°", figure);
      if (gained < 0) {
        text(std::min(end, kept) - 9, y + 12, words, R"(text-anchor="end")");
      } else {
        text(std::max(end, kept) + 9, y + 12, words);
      }
    }
  }

  const Sensitivity& found_;
  double reach_ = 0;  // the largest gain or loss
  std::string svg_;
};

}  // namespace

std::string tornado_svg(const Sensitivity& found) { return Tornado(found).draw(); }

}  // namespace pitcut::output
