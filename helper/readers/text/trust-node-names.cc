// SPDX-License-Identifier: GPL-2.0-only

#include "trust-node-names.h"

#include "../../../model/support/trust-text.h"
#include "trust-fields.h"
#include "trust-number-reader.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <unordered_set>

namespace ns3::trust::detail
{

namespace
{

bool
IsDigitString(std::string_view text)
{
    return !text.empty() &&
           std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

std::string_view
WithoutLeadingZeros(std::string_view digits)
{
    return digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1));
}

/** Compares digits, since a hash used as an id can exceed 64 bits. */
std::tuple<bool, int64_t, std::string_view, std::string_view>
CanonicalRank(std::string_view id)
{
    if (IsDigitString(id))
    {
        const auto digits = WithoutLeadingZeros(id);
        return {false, digits.size(), digits, id};
    }
    const auto negative =
        id[0] == '-' && IsDigitString(id.substr(1)) ? ParseInteger(id) : std::nullopt;
    return {!negative, negative.value_or(0), "", id};
}

} // namespace

uint32_t
NodeNames::Add(std::string_view id, std::size_t line)
{
    const auto [entry, added] = m_keys.try_emplace(std::string(id), m_spellings.size());
    if (added)
    {
        if (id.empty() || id.find('\n') != std::string_view::npos)
        {
            m_file.Fail(line, "the id " + Quote(id) + " is empty or holds a line break");
        }
        if (id.size() > MAX_ID_BYTES)
        {
            m_file.Fail(line,
                        "the id " + Quote(id) + " is longer than the limit of " +
                            CountOf(MAX_ID_BYTES, "byte"));
        }
        if (!IsUtf8(id))
        {
            m_file.Fail(line,
                        "an id is not UTF-8; name the file's code page, as in --encoding=cp1252");
        }
        m_file.RequireAtMost(m_spellings.size() + 1, MAX_FILE_NODES, "node", line);
        m_spellings.push_back({entry->first, line, 0});
    }
    ++m_spellings[entry->second].uses;
    return entry->second;
}

NodeOrder
NodeNames::Finish() const
{
    const bool numbers = m_mode == Mode::DETECT && AreNumbers();
    std::vector<std::string> names(m_spellings.size());
    std::vector<std::pair<decltype(CanonicalRank("")), uint32_t>> ranked(names.size());
    for (uint32_t key = 0; key < names.size(); ++key)
    {
        const Spelling& id = m_spellings[key];
        if (m_mode == Mode::DETECT && !numbers && IsMissingValue(id.text))
        {
            Doubt(id, "looks like a missing value");
        }
        names[key] = numbers && !IsDigitString(id.text) ? SpellAsNumber(id) : id.text;
        ranked[key] = {CanonicalRank(names[key]), key};
    }
    std::sort(ranked.begin(), ranked.end());
    NodeOrder order;
    order.indices.resize(names.size());
    for (const auto& entry : ranked)
    {
        const auto& name = names[entry.second];
        if (order.names.empty() || order.names.back() != name)
        {
            if (m_mode == Mode::DETECT && !order.names.empty() && IsDigitString(name) &&
                WithoutLeadingZeros(name) == WithoutLeadingZeros(order.names.back()))
            {
                Doubt(m_spellings[entry.second],
                      "may be the same node as " + Quote(order.names.back()));
            }
            order.names.push_back(name);
        }
        order.indices[entry.second] = order.names.size() - 1;
    }
    return order;
}

void
NodeNames::WarnOfLookalikes(const std::string& things) const
{
    if (m_mode == Mode::LITERAL)
    {
        return;
    }
    std::unordered_set<std::string> seen;
    const std::string cased =
        "an id differs from another only in letter case or a final dot; they are two " + things;
    const std::string accented =
        "accents are stored in two ways, so ids that look the same may be two " + things;
    // UTF-8's lead bytes of Latin letters that include their accents, and below of combining ones.
    const bool composed = std::any_of(m_spellings.begin(), m_spellings.end(), [](const auto& id) {
        return id.text.find_first_of("\xC3\xC4\xC5") != std::string::npos;
    });
    LineTally alike;
    for (const auto& id : m_spellings)
    {
        if (IsDigitString(id.text) || ParseDecimal(id.text))
        {
            continue;
        }
        if (!seen.insert(LowerCase(id.text.substr(0, id.text.find_last_not_of('.') + 1))).second)
        {
            alike.Add(id.line, cased);
        }
        if (composed && id.text.find('\xCC') != std::string::npos)
        {
            alike.Add(id.line, accented);
        }
    }
    m_file.Warn(alike);
}

bool
NodeNames::AreNumbers() const
{
    // A column of names beside a column of numbers gives half; a typo or a totals row far less.
    std::size_t words = 0;
    std::size_t all = 0;
    for (const auto& id : m_spellings)
    {
        words += ParseDecimal(id.text) ? 0 : id.uses;
        all += id.uses;
    }
    return 4 * words <= all;
}

std::string
NodeNames::SpellAsNumber(const Spelling& id) const
{
    constexpr double SPREADSHEETS_ROUND_FROM = 1e11; // shown and saved as 1.23457E+11
    std::string pointed = id.text;
    std::replace(pointed.begin(), pointed.end(), ',', '.');
    const auto value = ParseDecimal(id.text) ? ParseInteger(pointed) : std::nullopt;
    if (!value || MayGroupThousands(id.text))
    {
        // As names, measurements and gaps would make a graph of nonsense.
        Doubt(id,
              "is not a plain whole number, in a file of numeric ids",
              !ParseDecimal(id.text) && !IsMissingValue(id.text));
    }
    if (id.text.find('E') != std::string::npos && std::fabs(*value) >= SPREADSHEETS_ROUND_FROM)
    {
        Doubt(id, "seems to have been rounded by a spreadsheet", false);
    }
    return std::to_string(*value);
}

void
NodeNames::Doubt(const Spelling& id, const std::string& cause, bool mayBeName) const
{
    m_file.Fail(id.line,
                "the id " + Quote(id.text) + " " + cause +
                    (mayBeName ? "; if it is a node of its own, give --ids=text" : ""));
}

} // namespace ns3::trust::detail
