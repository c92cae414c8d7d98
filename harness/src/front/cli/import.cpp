#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "base/support/files.hpp"
#include "base/support/part_names.hpp"
#include "base/support/text.hpp"
#include "front/cli/commands.hpp"
#include "front/cli/frequency_option.hpp"
#include "stimulus/import/capture.hpp"
#include "stimulus/import/timeline.hpp"

namespace bl55::cli {
namespace {

using Need = Arguments::Need;

class Import : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.text("capture", capture_, "The recorded traffic; its format is detected",
                   Need::Required);
    arguments.text("--chip", chip_, "The part on the bus", Need::Required);
    arguments.text("-o,--output", output_, "The vector to write");
    arguments.flag("--list", list_, "Print each transfer as recorded");
    arguments.text("--scl", read_.scl, "The clock's channel");
    arguments.text("--sda", read_.sda, "The data's channel");
    arguments.flag("--idle-before", read_.idle_before, "The capture was triggered by its first S");
    arguments.text("--bus", read_.bus, "The analyser, decoder or bus number, if there are several");
    arguments.text("--sample-rate", sample_rate_, "Such as 2MHz; replaces the file's unit of time");
    arguments.text("--speed", speed_, "The bus speed, where the capture does not show it");
    arguments.choice("--address-bits", address_bits_, {"7", "8"}, "Of a decoder's addresses");
    arguments.number("--sa0", sa0_, 0, 1, "The chip's SA0 pin (found from the traffic)");
    arguments.text("--subaddress", subaddresses_, "Its A2..A0 pins, or a cascade's: 0,1");
    arguments.text("--external-clock", external_clock_, "The clock on its clock pin");
    arguments.number("--transfers", transfers_, 1, 1'000'000'000, "Keep only the first N");
    arguments.flag("--no-expect", no_expect_, "Leave out the recorded ACKs and read data");
  }

  ExitStatus run() override {
    if (output_.empty() && !list_) throw InputError("give -o OUT for a vector, or --list");
    if (!output_.empty()) refuse_overwrite(capture_, output_);
    const Part& part = chosen_part();
    capture::WriteOptions write{
        .devices = devices(part),
        .external_clock =
            frequency_option("--external-clock", external_clock_, fastest_external_clock),
        .untimed_speed =
            frequency_option("--speed", speed_, fastest_bus).value_or(default_bus_speed),
        .expectations = !no_expect_};
    if (write.external_clock && !part.cascadable && !part.has_clock_select()) {
      throw InputError(fmt::format("--external-clock: {} has no clock pin", part.name));
    }
    read_.sample_rate = frequency_option("--sample-rate", sample_rate_, {1e12});
    read_.speed = frequency_option("--speed", speed_, fastest_bus);
    read_.transfers = transfers_.value_or(read_.transfers);
    read_.warn = [](const std::string& text) { std::cerr << "warning: " << text << '\n'; };

    capture::Recording recording = capture::read_capture(capture_, read_);
    std::optional<capture::AddressWidth> width;
    if (address_bits_ == "7") width = capture::AddressWidth::Seven;
    if (address_bits_ == "8") width = capture::AddressWidth::Eight;
    resolve_addresses(recording, part, width);
    const bool sa0 = sa0_ ? *sa0_ != 0 : uses_sa0(recording, part);
    for (Device& device : write.devices) device.sa0 = sa0;

    if (list_) list_transfers(std::cout, recording);
    if (output_.empty()) return ExitStatus::Passed;
    OutputFile file(output_);
    write_vector(file.stream(), recording, write);
    file.commit();
    std::cerr << fmt::format("{}: {} transfer{} from {}\n", output_, recording.transfers(),
                             recording.transfers() == 1 ? "" : "s", recording.source);
    return ExitStatus::Passed;
  }

 private:
  [[nodiscard]] const Part& chosen_part() const {
    if (const Part* part = find_part(chip_)) return *part;
    throw InputError("--chip: " + unknown_part(chip_));
  }

  [[nodiscard]] std::vector<Device> devices(const Part& part) const {
    std::vector<Device> all;
    for (std::size_t at = 0; at == 0 || at <= subaddresses_.size(); at += 2) {
      const std::string digit = subaddresses_.substr(at, subaddresses_.find(',', at) - at);
      const auto subaddress = static_cast<std::uint8_t>(digit[0] - '0');
      if (digit.size() != 1 || subaddress > 7 ||
          std::ranges::count(all, subaddress, &Device::subaddress) > 0) {
        throw InputError("--subaddress takes different numbers from 0 to 7, such as 0,1");
      }
      all.push_back({.part = &part, .subaddress = subaddress});
    }
    if (!part.cascadable && (subaddresses_ != "0" || sa0_ == 1)) {
      throw InputError(fmt::format("{} has no SA0 or subaddress pins", part.name));
    }
    return all;
  }

  std::string capture_;
  std::string chip_;
  std::string output_;
  std::string sample_rate_;
  std::string speed_;
  std::string address_bits_;
  std::string subaddresses_ = "0";
  std::string external_clock_;
  std::optional<std::int64_t> sa0_;
  std::optional<std::int64_t> transfers_;
  capture::ReadOptions read_;
  bool list_ = false;
  bool no_expect_ = false;
};

const Listed<Import> import_listing(70, "import", "Turn recorded bus traffic into a vector");

}  // namespace
}  // namespace bl55::cli
