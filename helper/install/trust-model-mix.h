// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MODEL_MIX_H
#define TRUST_MODEL_MIX_H

#include "trust-roles.h"

#include "ns3/node-container.h"

#include <map>

namespace ns3::trust::detail
{

/** Which peers run which model. All methods throw InputError. */
class ModelMix
{
  public:
    /** One model, or shares such as "cerep:0.5,direct:0.5". It forgets all that was set before. */
    void SetShares(const std::string& shares);

    /** These nodes run this model, and the shares are of the others. */
    void Pin(const NodeContainer& nodes, const std::string& spec);

    const std::vector<Role>& GetModels() const
    {
        return m_models;
    }

    struct Cast
    {
        RoleTable table;                      //!< Only of the models that some peer runs.
        std::vector<ObjectFactory> factories; //!< Of those.
    };

    /** Each model gets its share of each pair of service and advice role, as nearly as can be. */
    Cast Assign(const NodeContainer& nodes, const GroundTruth& truth, int64_t stream) const;

  private:
    std::vector<Role> m_models;
    std::map<uint32_t, uint16_t> m_pinned; //!< By node id.
};

} // namespace ns3::trust::detail

#endif // TRUST_MODEL_MIX_H
