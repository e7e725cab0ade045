// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_HELPER_H
#define TRUST_HELPER_H

#include "ns3/application-container.h"
#include "ns3/attribute.h"
#include "ns3/node-container.h"

#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace ns3::trust::detail
{

struct Recipe;

}

namespace ns3::trust
{

/**
 * Installs a population of peers on nodes that already have a network. Wherever a type is named, a
 * short name or a TypeId will do, with attributes if wanted: "cerep[Decay=0.8;Window=50]".
 * All methods throw InputError for bad input.
 */
class TrustHelper
{
  public:
    explicit TrustHelper(const std::string& model = "cerep");
    ~TrustHelper();

    void SetModel(const NodeContainer& nodes, const std::string& model);

    /** By default the model's or the workload's own. */
    void SetDiscovery(const std::string& discovery);

    /** "trade" by default; "none" when an application of your own calls Evaluate and Report. */
    void SetWorkload(const std::string& workload);

    /** Shares such as "good:0.2,bad:0.8". All are good by default. */
    void SetProviders(const std::string& shares);

    /** Shares such as "honest:0.2,invert:0.8". All are honest by default. */
    void SetRaters(const std::string& shares);

    /** Who knows whom: "random" (the default), "small-world" or "scale-free". */
    void SetTopology(const std::string& topology);

    /** Who knows whom, as pairs of indices below `peers`. An edge goes both ways unless `directed`.
     */
    void SetEdges(uint32_t peers,
                  const std::vector<std::pair<uint32_t, uint32_t>>& edges,
                  bool directed = false);

    /** SetEdges from an edge list. What was read goes to std::clog. \return its number of peers. */
    uint32_t LoadTopology(const std::string& path, bool directed = false);

    /** Make the workload a replay of a rating log. What was read goes to std::clog. \return its
     * number of peers. */
    uint32_t LoadRatings(const std::string& path);

    /** Set an attribute of each TrustApplication. */
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /**
     * Before Install, move roles, topology, workload and peers from their own pinned streams to
     * these. \return how many streams it keeps.
     */
    int64_t AssignStreams(int64_t stream);

    /** One TrustApplication on each node. Only peers of one Install know of each other. */
    ApplicationContainer Install(const NodeContainer& nodes) const;

  private:
    std::unique_ptr<detail::Recipe> m_recipe;
};

} // namespace ns3::trust

#endif // TRUST_HELPER_H
