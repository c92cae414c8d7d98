#include "stimulus/import/transfer.hpp"

#include <algorithm>

namespace bl55::capture {

Transfer::Transfer(const std::deque<Symbol>& symbols, std::size_t first)
    : symbols_(symbols), first_(first) {
  while (next() != nullptr && next()->kind != Symbol::Kind::Start &&
         next()->kind != Symbol::Kind::Pause)
    ++size_;
}

const Symbol* Transfer::next() const {
  return first_ + size_ < symbols_.size() ? &(*this)[size_] : nullptr;
}

Token Transfer::token(std::size_t at) const {
  const Symbol& symbol = (*this)[at];
  if (symbol.kind == Symbol::Kind::Start) return {.kind = Token::Kind::Start};
  if (symbol.kind == Symbol::Kind::Stop) return {.kind = Token::Kind::Stop};
  if (symbol.kind == Symbol::Kind::Bits) {
    return {.kind = Token::Kind::Bits, .value = symbol.value, .bits = symbol.bits};
  }
  if (at == 1 || !reads()) {
    Token token{.value = symbol.value};
    if (symbol.ack != Ack::Unknown) token.ack = symbol.ack != Ack::Missing;
    return token;
  }
  const bool is_last = at + 1 == size_ || (*this)[at + 1].kind == Symbol::Kind::Stop;
  const bool goes_on = symbol.ack == Ack::Unknown ? !is_last : symbol.ack != Ack::Missing;
  Token token{.kind = goes_on ? Token::Kind::Read : Token::Kind::ReadLast};
  if (symbol.kind == Symbol::Kind::Byte) token.read = {symbol.value, 0xFF};
  return token;
}

bool Transfer::is_for(std::span<const Device> devices) const {
  if (size_ < 2 || (*this)[1].kind != Symbol::Kind::Byte) return false;
  return std::ranges::count(devices, (*this)[1].value >> 1, &Device::address) > 0;
}

bool Transfer::reads() const {
  return size_ > 1 && (*this)[1].kind == Symbol::Kind::Byte && (*this)[1].value % 2 != 0;
}

double Transfer::time() const {
  for (std::size_t at = 0; at < size_; ++at) {
    if ((*this)[at].timed()) return (*this)[at].at;
  }
  return untimed;
}

double Transfer::bit_time() const {
  constexpr std::size_t enough = 1000;
  std::vector<double> measured;
  std::vector<double> spaced;
  for (std::size_t at = 1; at < std::min(size_, enough); ++at) {
    const Symbol& symbol = (*this)[at];
    if (symbol.kind != Symbol::Kind::Byte) continue;
    if (symbol.bit_time > 0) measured.push_back(symbol.bit_time);
    const double spacing = symbol.at - (*this)[at - 1].at;
    if (at > 1 && spacing > 0) spaced.push_back(spacing / 9);
  }
  return median(measured.empty() ? spaced : measured);
}

void for_each_transfer(const Recording& recording,
                       const std::function<void(const Transfer&)>& visit,
                       const std::function<void(double)>& pause) {
  const std::deque<Symbol>& symbols = recording.symbols();
  for (std::size_t at = 0; at < symbols.size();) {
    if (symbols[at].kind == Symbol::Kind::Pause) {
      if (pause) pause(symbols[at].at);
      ++at;
      continue;
    }
    const Transfer transfer(symbols, at);
    visit(transfer);
    at += transfer.size();
  }
}

}  // namespace bl55::capture
