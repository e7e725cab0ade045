// SPDX-License-Identifier: GPL-2.0-only

#include "trust-model-mix.h"

#include "../../model/support/trust-text.h"
#include "../../model/support/trust-warnings.h"

#include "ns3/trust-error.h"
#include "ns3/trust-global-model.h"

#include <algorithm>

namespace ns3::trust::detail
{

static std::vector<Role>
ParseModels(const std::string& shares)
{
    return ParseRoles(TrustModel::GetTypeId(), "model", shares);
}

/** Along `order`, each peer takes the model that is furthest behind its count. */
static void
DealEvenly(const std::vector<uint32_t>& counts,
           const std::vector<uint32_t>& order,
           std::vector<uint16_t>& models)
{
    std::vector<int64_t> owed(counts.size());
    for (const uint32_t peer : order)
    {
        std::transform(owed.begin(), owed.end(), counts.begin(), owed.begin(), std::plus<>());
        const auto most = std::max_element(owed.begin(), owed.end());
        *most -= static_cast<int64_t>(order.size());
        models[peer] = most - owed.begin();
    }
}

void
ModelMix::SetShares(const std::string& shares)
{
    m_models = ParseModels(shares);
    m_pinned.clear();
}

void
ModelMix::Pin(const NodeContainer& nodes, const std::string& spec)
{
    std::vector<Role> parsed = ParseModels(spec);
    if (parsed.size() > 1)
    {
        throw InputError("SetModel takes one model, not " + Quote(spec) +
                         "; give shares to TrustHelper's constructor");
    }
    const std::size_t model =
        std::find_if(m_models.begin(),
                     m_models.end(),
                     [&](const Role& known) { return known.name == parsed[0].name; }) -
        m_models.begin();
    if (model == m_models.size())
    {
        constexpr std::size_t MAX_MODELS = 1000;
        if (model >= MAX_MODELS)
        {
            throw InputError("more than 1000 models");
        }
        m_models.emplace_back(parsed[0]).share = 0;
    }
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        m_pinned[nodes.Get(i)->GetId()] = model;
    }
}

ModelMix::Cast
ModelMix::Assign(const NodeContainer& nodes, const GroundTruth& truth, int64_t stream) const
{
    std::vector<uint16_t> models(nodes.GetN());
    std::vector<uint32_t> others;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        if (const auto pinned = m_pinned.find(nodes.Get(i)->GetId()); pinned != m_pinned.end())
        {
            models[i] = pinned->second;
        }
        else
        {
            others.push_back(i);
        }
    }
    const std::vector<uint32_t> counts = CountRoles(m_models, others.size());
    if (std::count(counts.begin(), counts.end(), others.size()) == 0)
    {
        Random(stream).Shuffle(others);
        const auto rolesOf = [&truth](uint32_t peer) {
            return std::pair{truth.providers.roles[peer], truth.raters.roles[peer]};
        };
        std::stable_sort(others.begin(), others.end(), [&](uint32_t a, uint32_t b) {
            return rolesOf(a) < rolesOf(b);
        });
    }
    DealEvenly(counts, others, models);

    Cast cast;
    std::vector<uint16_t> renumbered;
    std::string global;
    for (std::size_t i = 0; i < m_models.size(); ++i)
    {
        const Role& model = m_models[i];
        renumbered.push_back(cast.factories.size());
        if (std::find(models.begin(), models.end(), i) == models.end())
        {
            if (model.share > 0 ? !others.empty() : !m_pinned.empty())
            {
                WarnOfNoEffect("the model " + model.name,
                               model.share > 0 ? "its share rounds to no peer"
                                               : "none of its nodes is among the peers");
            }
            continue;
        }
        if (model.factory.GetTypeId().IsChildOf(GlobalModel::GetTypeId()) &&
            !std::exchange(global, model.name).empty())
        {
            throw InputError("the managers can work for only one global model, and " + model.name +
                             " is a second");
        }
        cast.factories.push_back(model.factory);
        cast.table.names.push_back(model.name);
    }
    for (const uint16_t model : models)
    {
        cast.table.roles.push_back(renumbered[model]);
    }
    return cast;
}

} // namespace ns3::trust::detail
