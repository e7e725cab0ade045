// SPDX-License-Identifier: GPL-2.0-only

#include "trust-peer-choice.h"

#include "../../model/support/trust-factory.h"
#include "../../model/support/trust-text.h"
#include "../../model/support/trust-warnings.h"

#include "ns3/trust-error.h"

namespace ns3::trust::detail
{

namespace
{

template <typename Predicate>
std::vector<uint32_t>
ListPeersThat(const Population& population, Predicate match)
{
    std::vector<uint32_t> found;
    for (uint32_t peer = 0; peer < population.peers.size(); ++peer)
    {
        if (match(peer))
        {
            found.push_back(peer);
        }
    }
    return found;
}

/** A peer's name or a range; empty if the item is neither. */
std::vector<uint32_t>
FindByName(const Population& population, const std::string& item)
{
    const std::size_t dash = item.find('-');
    const auto first = ParseInteger(item.substr(0, dash));
    const auto last =
        dash != std::string::npos ? ParseInteger(item.substr(dash + 1)) : std::nullopt;
    const auto named =
        ListPeersThat(population, [&](uint32_t peer) { return population.GetName(peer) == item; });
    return !named.empty() || !first || !last
               ? named
               : ListPeersThat(population, [&](uint32_t peer) {
                     const auto number = ParseInteger(population.GetName(peer));
                     return number >= first && number <= last;
                 });
}

/** Nothing if no role is called so. A name that both kinds have is the service role, if any peer
 * has that. */
std::optional<std::vector<uint32_t>>
FindByRole(const Population& population, const std::string& role)
{
    for (const RoleTable* table : {&population.truth.providers, &population.truth.raters})
    {
        const auto found = ListPeersThat(population, [&](uint32_t peer) {
            const std::string& name = table->GetNameOf(peer);
            return role == "all" || name == role || name.substr(0, name.find('[')) == role;
        });
        if (!found.empty())
        {
            return found;
        }
    }
    return NamesType(Behaviour::GetTypeId(), role) ? std::optional(std::vector<uint32_t>())
                                                   : std::nullopt;
}

} // namespace

std::vector<bool>
ChoosePeers(const Population& population, const std::string& what, const std::string& list)
{
    std::vector<bool> chosen(population.peers.size());
    for (const std::string& item : SplitOutsideBrackets(list, ","))
    {
        std::vector<uint32_t> peers = FindByName(population, item);
        if (peers.empty())
        {
            const auto parts = SplitOutsideBrackets(item, ":");
            const int64_t most = parts.size() == 2 ? ParseInteger(parts[1]).value_or(0) : 0;
            const auto found = FindByRole(population, most > 0 ? parts[0] : item);
            if (!found)
            {
                const auto& serving = population.truth.providers.names;
                std::set<std::string> roles(serving.begin(), serving.end());
                roles.insert(population.truth.raters.names.begin(),
                             population.truth.raters.names.end());
                throw InputError(
                    what + ": " + Quote(item) + " is no peer (" + population.GetName(0) + " to " +
                    population.GetName(population.peers.size() - 1) +
                    "), range such as 0-9, or role such as bad or bad:3; the roles are " +
                    JoinNames({roles.begin(), roles.end()}));
            }
            peers = *found;
            if (most > 0)
            {
                peers.resize(std::min<std::size_t>(peers.size(), most));
            }
        }
        if (peers.empty())
        {
            Warn(Warning::INPUT, what + ": no peer has the role " + Quote(item), what);
        }
        for (const uint32_t peer : peers)
        {
            chosen[peer] = true;
        }
    }
    return chosen;
}

} // namespace ns3::trust::detail
