// SPDX-License-Identifier: GPL-2.0-only

#include "trust-table-columns.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-date-text.h"
#include "../text/trust-fields.h"

#include "ns3/trust-error.h"

#include <boost/range/algorithm_ext/erase.hpp>

#include <algorithm>

namespace ns3::trust::detail
{

std::string
ColumnKey(std::string_view name)
{
    std::string key = LowerCase(name);
    boost::remove_erase_if(key, [](unsigned char c) {
        return (c < 'a' || c > 'z') && (c < '0' || c > '9') && c < 0x80;
    });
    return key;
}

std::vector<std::string>
SpellNames(std::string_view words, std::string_view endings)
{
    std::vector<std::string> names;
    for (const auto& word : LowerCaseWords(words))
    {
        names.push_back(word);
        for (const auto& ending : LowerCaseWords(endings))
        {
            names.push_back(word + ending);
        }
    }
    return names;
}

std::vector<std::size_t>
ParseColumnRange(std::string_view text)
{
    constexpr int64_t LAST_COLUMN = 1000;
    const auto dots = text.find("..");
    const int64_t from = ParseInteger(text.substr(0, dots)).value_or(0);
    const int64_t to = dots < text.size() ? ParseInteger(text.substr(dots + 2)).value_or(0) : 0;
    const bool valid = std::min(from, to) >= 1 && std::max(from, to) <= LAST_COLUMN && from != to;
    std::vector<std::size_t> places;
    for (int64_t step = 0; valid && step <= std::abs(to - from); ++step)
    {
        places.push_back(from - 1 + (from < to ? step : -step));
    }
    return places;
}

std::string
SpellColumnsFlag(const ColumnPlaces& places)
{
    std::string list;
    for (const auto& place : places)
    {
        list += "," + (place ? std::to_string(*place + 1) : std::string(NO_COLUMN));
    }
    return "--columns=" + list.substr(1, list.find_last_not_of(",-"));
}

ColumnFinder::ColumnFinder(std::vector<ColumnSpec> specs, const ReadOptions& options)
    : m_specs(std::move(specs)),
      m_listed(ListedColumns(options))
{
    if (IsListed() && (m_listed.size() < CountRequired() || m_listed.size() > m_specs.size()))
    {
        throw InputError("--columns lists " + CountOf(m_listed.size(), "column") + "; " + Advice());
    }
    for (std::size_t column = 0; IsListed() && column < CountRequired(); ++column)
    {
        if (m_listed[column] == NO_COLUMN)
        {
            throw InputError("--columns cannot leave out the " + GetName(column));
        }
    }
    if (const auto number = Find(ColumnSpec::NUMBER); number && IsListed())
    {
        std::string& entry = m_listed[*number];
        m_levels = ParseColumnRange(entry);
        // The rightmost stands for them all, so that the rows must reach it.
        entry =
            m_levels.empty() ? entry : std::to_string(std::max(m_levels[0], m_levels.back()) + 1);
    }
}

bool
ColumnFinder::IsHeader(const Row& row) const
{
    for (std::size_t column = 0; column < CountRequired(); ++column)
    {
        if (Match(row, column, true).empty())
        {
            return false;
        }
    }
    return !row.broken;
}

std::vector<std::size_t>
ColumnFinder::FindUnnamedTimes(const Row& header, const Row& first) const
{
    const auto time = Find(ColumnSpec::TIME);
    if (!time || IsListed() || !Match(header, *time, true).empty())
    {
        return {};
    }
    std::vector<std::string> unnamed = first.fields;
    for (std::size_t column = 0; column < m_specs.size(); ++column)
    {
        for (const std::size_t place : Match(header, column, true))
        {
            unnamed.resize(std::max(unnamed.size(), place + 1));
            unnamed[place].clear();
        }
    }
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < unnamed.size(); ++place)
    {
        if (ParseDecimal(unnamed[place]) || ParseDate(unnamed[place]))
        {
            places.push_back(place);
        }
    }
    return places;
}

ColumnPlaces
ColumnFinder::Place(const TextFile& file, const Row* header, const Row& first) const
{
    const Row& model = header ? *header : first;
    ColumnPlaces places;
    for (std::size_t column = 0; column < m_specs.size(); ++column)
    {
        const auto place = PlaceOne(file, header, first, column);
        if (place && *place >= model.fields.size())
        {
            file.Fail(model.line,
                      "the row has " + CountOf(model.fields.size(), "field") + ", but the " +
                          GetName(column) + " should be in column " + std::to_string(*place + 1));
        }
        if (place && std::find(places.begin(), places.end(), place) != places.end())
        {
            file.Fail(model.line,
                      "column " + std::to_string(*place + 1) + " is taken twice; " + Advice());
        }
        places.push_back(place);
    }
    return places;
}

std::size_t
ColumnFinder::CountRequired() const
{
    return std::count_if(m_specs.begin(), m_specs.end(), [](const ColumnSpec& spec) {
        return spec.kind < ColumnSpec::TIME;
    });
}

std::optional<std::size_t>
ColumnFinder::Find(ColumnSpec::Kind kind) const
{
    const auto found = std::find_if(m_specs.begin(), m_specs.end(), [&](const ColumnSpec& spec) {
        return spec.kind == kind;
    });
    return found != m_specs.end() ? std::optional<std::size_t>(found - m_specs.begin())
                                  : std::nullopt;
}

std::vector<std::size_t>
ColumnFinder::Match(const Row& header, std::size_t column, bool lesser) const
{
    const auto find = [&](const std::vector<std::string>& names) {
        std::vector<std::size_t> places;
        for (std::size_t place = 0; place < header.fields.size(); ++place)
        {
            if (std::count(names.begin(), names.end(), ColumnKey(header.fields[place])) > 0)
            {
                places.push_back(place);
            }
        }
        return places;
    };
    if (column < m_listed.size() && !ParseInteger(m_listed[column]))
    {
        return find({ColumnKey(m_listed[column])});
    }
    const auto places = find(m_specs[column].names);
    return places.empty() && lesser ? find(m_specs[column].lesserNames) : places;
}

std::optional<std::size_t>
ColumnFinder::PlaceOne(const TextFile& file,
                       const Row* header,
                       const Row& first,
                       std::size_t column) const
{
    if (IsListed() && (column >= m_listed.size() || m_listed[column] == NO_COLUMN))
    {
        return std::nullopt;
    }
    if (const auto number = IsListed() ? ParseInteger(m_listed[column]) : std::nullopt)
    {
        return *number - 1;
    }
    const bool known = header != nullptr && IsHeader(*header);
    const auto matches = header ? Match(*header, column, known) : std::vector<std::size_t>();
    if (matches.size() == 1)
    {
        return matches[0];
    }
    const std::size_t line = header ? header->line : first.line;
    if (matches.size() > 1)
    {
        file.Fail(line, "several columns could be the " + GetName(column) + "; " + Advice());
    }
    if (IsListed())
    {
        file.Fail(line, "no header has the column " + Quote(m_listed[column]) + " of --columns");
    }
    const ColumnSpec::Kind kind = m_specs[column].kind;
    const auto asUsual = [&](std::size_t width) {
        return kind < ColumnSpec::TIME || column < width ? std::optional(column) : std::nullopt;
    };
    if (header == nullptr)
    {
        return asUsual(first.fields.size());
    }
    if (const auto unnamed = FindUnnamedTimes(*header, first);
        known && kind == ColumnSpec::TIME && !unnamed.empty())
    {
        ColumnPlaces required;
        for (std::size_t other = 0; other < CountRequired(); ++other)
        {
            required.emplace_back(Match(*header, other, true)[0]);
        }
        const std::string list = SpellColumnsFlag(required);
        const std::string number = unnamed.size() == 1 ? std::to_string(unnamed[0] + 1) : "N";
        file.Fail(line,
                  "the header names no time column; if it is column " + number + ", give " + list +
                      "," + number + "; if there is none, give " + list);
    }
    if (kind == ColumnSpec::EXTRA || known)
    {
        return std::nullopt;
    }
    // Names that are all unknown keep the usual order, where no other column could be meant.
    const std::size_t usual = Find(ColumnSpec::EXTRA).value_or(m_specs.size());
    bool partlyKnown = false;
    for (std::size_t other = 0; other < usual; ++other)
    {
        partlyKnown = partlyKnown || !Match(*header, other, false).empty();
    }
    if (partlyKnown || header->GetFilledWidth() > usual)
    {
        file.Fail(line, "the header names no " + GetName(column) + " column; " + Advice());
    }
    return asUsual(header->GetFilledWidth());
}

std::string
ColumnFinder::Advice() const
{
    std::string list;
    for (const auto& spec : m_specs)
    {
        const auto entry = (list.empty() ? "<" : ",<") + spec.names.front() + ">";
        list += spec.kind < ColumnSpec::TIME ? entry : "[" + entry + "]";
    }
    return "give names or numbers as --columns=" + list;
}

} // namespace ns3::trust::detail
