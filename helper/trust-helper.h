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
    /**
     * \param model the peers' model, or shares such as "cerep:0.5,direct:0.5". Each model then
     * gets its share of each role, as nearly as whole peers allow.
     */
    explicit TrustHelper(const std::string& model = "cerep");
    ~TrustHelper();

    /**
     * Give some nodes a model of their own. The constructor's is for the others.
     * \param nodes some of those that Install will be given
     * \param model one model
     */
    void SetModel(const NodeContainer& nodes, const std::string& model);

    /**
     * \param discovery whom the peers ask; by default the workload's own. A global model's peers
     * always ask its managers.
     */
    void SetDiscovery(const std::string& discovery);

    /** \param workload "trade" by default; "none" when your own application calls Evaluate and
     * Report */
    void SetWorkload(const std::string& workload);

    /** \param shares of service behaviours, such as "good:0.2,bad:0.8"; all are good by default */
    void SetProviders(const std::string& shares);

    /**
     * Give some nodes service roles of their own. The other shares are then of the other nodes.
     * \param nodes some of those that Install will be given
     * \param shares one behaviour, or shares of these nodes
     */
    void SetProviders(const NodeContainer& nodes, const std::string& shares);

    /** \param shares of advice behaviours, such as "honest:0.2,invert:0.8"; all are honest by
     * default */
    void SetRaters(const std::string& shares);

    /**
     * Give some nodes advice roles of their own. The other shares are then of the other nodes.
     * \param nodes some of those that Install will be given
     * \param shares one behaviour, or shares of these nodes
     */
    void SetRaters(const NodeContainer& nodes, const std::string& shares);

    /** \param topology who knows whom: "random" (the default), "small-world" or "scale-free" */
    void SetTopology(const std::string& topology);

    /**
     * Say who knows whom.
     * \param peers their number
     * \param edges pairs of indices below that
     * \param directed whether an edge goes one way only
     */
    void SetEdges(uint32_t peers,
                  const std::vector<std::pair<uint32_t, uint32_t>>& edges,
                  bool directed = false);

    /**
     * SetEdges from a file. What was read goes to std::clog.
     * \param path an edge list
     * \param directed whether an edge goes one way only
     * \param flags those of trust-sim that say how to read it, as in "--columns=2,3 --header=no"
     * \return its number of peers
     */
    uint32_t LoadTopology(const std::string& path,
                          bool directed = false,
                          const std::string& flags = "");

    /**
     * Make the workload a replay. What was read goes to std::clog.
     * \param path a rating log
     * \param flags those of trust-sim that say how to read it, as in "--sides=two"
     * \return its number of peers
     */
    uint32_t LoadRatings(const std::string& path, const std::string& flags = "");

    /**
     * Set an attribute of each TrustApplication.
     * \param name the attribute
     * \param value its value
     */
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /**
     * Before Install, move roles, topology, workload and peers from their own pinned streams to
     * others. \param stream the first of them \return how many it keeps
     */
    int64_t AssignStreams(int64_t stream);

    /**
     * Make the peers. Only those of one call know of each other.
     * \param nodes each gets one TrustApplication, whose first id is the node's index here
     * \return the applications, in that order
     */
    ApplicationContainer Install(const NodeContainer& nodes) const;

  private:
    std::unique_ptr<detail::Recipe> m_recipe;
};

} // namespace ns3::trust

#endif // TRUST_HELPER_H
