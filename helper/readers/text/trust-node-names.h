// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_NODE_NAMES_H
#define TRUST_NODE_NAMES_H

#include "trust-text-file.h"

#include <cstdint>
#include <unordered_map>

namespace ns3::trust::detail
{

/** The nodes of a file in canonical order: whole numbers by value, then other ids by their bytes.
 */
struct NodeOrder
{
    std::vector<std::string> names;
    std::vector<uint32_t> indices; ///< place in `names` for each key that NodeNames::Add() gave
};

/** Collects node ids, and numbers them in an order that does not depend on the order of lines. */
class NodeNames
{
  public:
    enum class Mode
    {
        DETECT,  ///< among numbers "7.0" is "7"; a stray word, fraction or "NA" is an error
        LITERAL, ///< each spelling is a node
    };

    /** --ids=text makes any mode LITERAL. */
    explicit NodeNames(TextFile& file, Mode mode = Mode::DETECT)
        : m_file(file),
          m_mode(file.options.ids.empty() ? mode : Mode::LITERAL)
    {
    }

    /** A key for this spelling; keys count up from 0. */
    uint32_t Add(std::string_view id, std::size_t line);

    /** The number of spellings so far. */
    std::size_t GetCount() const
    {
        return m_spellings.size();
    }

    NodeOrder Finish() const;

    /** Warns of ids that may be one node spelled in two ways. They stay two nodes. */
    void WarnOfLookalikes(const std::string& things = "nodes") const;

  private:
    struct Spelling
    {
        std::string text;
        std::size_t line; ///< of its first use
        std::size_t uses;
    };

    bool AreNumbers() const;
    std::string SpellAsNumber(const Spelling& id) const;
    [[noreturn]] void Doubt(const Spelling& id,
                            const std::string& cause,
                            bool mayBeName = true) const;

    TextFile& m_file;
    Mode m_mode;
    std::vector<Spelling> m_spellings;
    std::unordered_map<std::string, uint32_t> m_keys;
};

} // namespace ns3::trust::detail

#endif // TRUST_NODE_NAMES_H
