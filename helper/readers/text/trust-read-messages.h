// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_READ_MESSAGES_H
#define TRUST_READ_MESSAGES_H

#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace ns3::trust::detail
{

/** What a reader tells the user. */
struct ReadReport
{
    std::string summary;               ///< one line: what was read
    std::vector<std::string> warnings; ///< one line each: legal, but probably unmeant
};

/** "PATH:LINE: cause", or "PATH: cause" for line 0. */
std::string Locate(const std::string& path, std::size_t line, const std::string& cause);

/** Throws the InputError that Locate() words. */
[[noreturn]] void FailAt(const std::string& path, std::size_t line, const std::string& cause);

/** "1 node", "2 nodes". */
std::string CountOf(std::size_t count, const std::string& noun);

/** Counts the lines that share an oddity, so that each oddity makes one warning. */
class LineTally
{
  public:
    /** The words must outlive this. */
    void Add(std::size_t line, std::string_view what);

    bool IsEmpty() const;

    /** Adds "PATH:FIRST: what (N in all)" to the report for each oddity. */
    void Warn(ReadReport& report, const std::string& path) const;

  private:
    std::map<std::string_view, std::pair<std::size_t, std::size_t>> m_seen; ///< first line, count
};

} // namespace ns3::trust::detail

#endif // TRUST_READ_MESSAGES_H
