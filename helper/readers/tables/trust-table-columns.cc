// SPDX-License-Identifier: GPL-2.0-only

#include "trust-table-columns.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-fields.h"
#include "../text/trust-read-messages.h"

#include "ns3/trust-error.h"

#include <algorithm>

namespace ns3::trust::detail
{

std::string
ColumnKey(std::string_view name)
{
    std::string key;
    for (const unsigned char c : LowerCase(name))
    {
        if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c >= 0x80)
        {
            key += c;
        }
    }
    return key;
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
}

bool
ColumnFinder::IsHeader(const Row& row) const
{
    for (std::size_t column = 0; column < CountRequired(); ++column)
    {
        if (Match(row, column).empty())
        {
            return false;
        }
    }
    return !row.broken;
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
                          GetName(column) + " should be in column " + std::to_string(*place + 1) +
                          "; check --delimiter and --columns");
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

bool
ColumnFinder::IsListed() const
{
    return !m_listed.empty();
}

std::size_t
ColumnFinder::CountRequired() const
{
    return std::count_if(m_specs.begin(), m_specs.end(), [](const ColumnSpec& spec) {
        return spec.required;
    });
}

const std::string&
ColumnFinder::GetName(std::size_t column) const
{
    return m_specs[column].names.front();
}

std::vector<std::size_t>
ColumnFinder::Match(const Row& header, std::size_t column) const
{
    const bool named = column < m_listed.size() && !ParseInteger(m_listed[column]);
    const auto names = named ? std::vector{ColumnKey(m_listed[column])} : m_specs[column].names;
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < header.fields.size(); ++place)
    {
        if (std::find(names.begin(), names.end(), ColumnKey(header.fields[place])) != names.end())
        {
            places.push_back(place);
        }
    }
    return places;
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
    const auto matches = header ? Match(*header, column) : std::vector<std::size_t>();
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
    if (!m_specs[column].required)
    {
        return !header && column < first.fields.size() ? std::optional(column) : std::nullopt;
    }
    // Names that are all unknown keep the usual order, where no other column could be meant.
    bool partlyKnown = false;
    for (std::size_t other = 0; header && other < CountRequired(); ++other)
    {
        partlyKnown = partlyKnown || !Match(*header, other).empty();
    }
    if (header && (partlyKnown || header->GetFilledWidth() > CountRequired()))
    {
        file.Fail(line, "the header names no " + GetName(column) + " column; " + Advice());
    }
    return column;
}

std::string
ColumnFinder::Advice() const
{
    std::string list;
    for (const auto& spec : m_specs)
    {
        const auto entry = (list.empty() ? "<" : ",<") + spec.names.front() + ">";
        list += spec.required ? entry : "[" + entry + "]";
    }
    return "give names or numbers as --columns=" + list;
}

} // namespace ns3::trust::detail
