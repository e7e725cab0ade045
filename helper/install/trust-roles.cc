// SPDX-License-Identifier: GPL-2.0-only

#include "trust-roles.h"

#include "../../model/support/trust-factory.h"
#include "../../model/support/trust-text.h"

#include "ns3/trust-error.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::trust::detail
{

/** "0.25" or "1/3". */
static std::optional<double>
ParseShare(const std::string& text)
{
    const std::size_t slash = text.find('/');
    const auto share = ParseNumber(text.substr(0, slash));
    const auto divisor = slash == std::string::npos ? 1 : ParseNumber(text.substr(slash + 1));
    if (!share || !divisor || *share < 0 || *divisor <= 0 || *share > *divisor)
    {
        return std::nullopt;
    }
    return *share / *divisor;
}

std::vector<Role>
ParseRoles(TypeId base, const std::string& kind, const std::string& text)
{
    std::vector<Role> roles;
    double total = 0;
    const auto entries = SplitOutsideBrackets(text, ",");
    const bool behaviours = base.IsChildOf(Behaviour::GetTypeId());
    constexpr std::size_t MAX_ROLES = 1000;
    if (entries.size() > MAX_ROLES)
    {
        throw InputError("more than 1000 roles");
    }
    for (const std::string& entry : entries)
    {
        // The share follows the last colon, unless that is a TypeId's or an attribute's.
        const std::size_t colon = entry.find_last_of(":]");
        const bool hasShare = colon != std::string::npos && colon > 0 && entry[colon] == ':' &&
                              entry[colon - 1] != ':';
        Role role;
        role.name = hasShare ? entry.substr(0, colon) : entry;
        if (!hasShare && entries.size() > 1)
        {
            throw InputError(Quote(entry) + " should read name:share, as in " +
                             (behaviours ? "good" : "cerep") + ":0.2");
        }
        role.factory = MakeFactory(base, kind, role.name);
        if (behaviours)
        {
            role.sample = role.factory.Create<Behaviour>();
            role.sample->Join({});
        }
        const auto share = hasShare ? ParseShare(entry.substr(colon + 1)) : 1;
        if (!share)
        {
            throw InputError("the share in " + Quote(entry) + " must be a number from 0 to 1");
        }
        if (std::any_of(roles.begin(), roles.end(), [&](const Role& other) {
                return other.name == role.name;
            }))
        {
            throw InputError(Quote(role.name) + " is given twice");
        }
        role.share = *share;
        total += *share;
        roles.push_back(role);
    }
    if (std::abs(total - 1) > 1e-6)
    {
        throw InputError("the shares in " + Quote(text) + " add up to " + FormatNumber(total, 7) +
                         ", not 1");
    }
    return roles;
}

std::vector<uint32_t>
CountRoles(const std::vector<Role>& roles, uint32_t peers)
{
    const double total =
        std::accumulate(roles.begin(), roles.end(), 0.0, [](double sum, const Role& role) {
            return sum + role.share;
        });
    std::vector<uint32_t> counts;
    std::vector<double> remainders;
    for (const Role& role : roles)
    {
        const double exact = role.share / total * peers;
        counts.push_back(static_cast<uint32_t>(exact));
        remainders.push_back(exact - counts.back());
    }
    for (uint32_t left = peers - std::accumulate(counts.begin(), counts.end(), 0U); left > 0;
         --left)
    {
        const auto largest = std::max_element(remainders.begin(), remainders.end());
        ++counts[largest - remainders.begin()];
        *largest = -1;
    }
    return counts;
}

Casting
AssignRoles(const std::vector<RoleGroup>& groups, uint32_t peers, Random& random)
{
    Casting casting{{std::vector<uint16_t>(peers), {}}, std::vector<Ptr<Behaviour>>(peers)};
    std::vector<std::string>& names = casting.table.names;
    std::vector<const Role*> roles;
    std::vector<Behaviour::Membership> memberships;
    for (const RoleGroup& group : groups)
    {
        const std::vector<uint32_t> counts = CountRoles(group.roles, group.peers.size());
        auto next = group.peers.begin();
        for (std::size_t i = 0; i < counts.size(); ++i)
        {
            const std::size_t role =
                &group - groups.data() < 2
                    ? names.size()
                    : std::find(names.begin(), names.end(), group.roles[i].name) - names.begin();
            if (role == names.size())
            {
                names.push_back(group.roles[i].name);
                roles.push_back(&group.roles[i]);
                memberships.push_back({0, 0, random.Key(), peers});
            }
            memberships[role].size += counts[i];
            for (const auto end = next + counts[i]; next != end; ++next)
            {
                casting.table.roles[*next] = role;
            }
        }
    }
    for (const RoleGroup& group : groups)
    {
        for (const uint32_t peer : group.peers)
        {
            Behaviour::Membership& membership = memberships[casting.table.roles[peer]];
            casting.behaviours[peer] =
                roles[casting.table.roles[peer]]->factory.Create<Behaviour>();
            casting.behaviours[peer]->Join(membership);
            ++membership.index;
        }
    }
    return casting;
}

} // namespace ns3::trust::detail
