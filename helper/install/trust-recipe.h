// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RECIPE_H
#define TRUST_RECIPE_H

#include "../../model/workloads/trust-replay.h"
#include "../readers/ratings/trust-rating-log-reader.h"
#include "trust-model-mix.h"
#include "trust-roles.h"

#include "ns3/application-container.h"

namespace ns3::trust::detail
{

/** Everything that makes a population of peers. The setters check what they are given. */
struct Recipe
{
    Recipe();

    void SetDiscovery(const std::string& spec);
    /** "none" for no workload. */
    void SetWorkload(const std::string& spec);
    void SetProviders(const std::string& shares);
    void SetRaters(const std::string& shares);
    void SetTopology(const std::string& spec);

    /** Make the workload a replay of the log, unless it is one already. */
    void SetRatings(const RatingLog& log);

    /** Null for none. */
    Ptr<Workload> CreateWorkload() const;

    /** For one of the models: the one that was set, or else the model's or the workload's own.
     * \throws InputError */
    ObjectFactory ChooseDiscovery(TypeId model, const Ptr<Workload>& driver, uint32_t peers) const;

    /** `driver` may be null. \throws InputError */
    ApplicationContainer Install(const NodeContainer& nodes, const Ptr<Workload>& driver) const;

    /** Streams from `firstStream`: the world's few, then one for each peer. */
    static constexpr int64_t WORLD_STREAMS = 16;

    ObjectFactory application;
    ModelMix models;
    std::optional<ObjectFactory> discovery;
    std::optional<ObjectFactory> workload;
    std::optional<ObjectFactory> topology; //!< Random, if none is set.
    std::optional<Graph> graph;            //!< In place of the topology.
    bool topologyChosen{false}; //!< By the user, and so worth a warning if it does nothing.
    bool ratersChosen{true};
    std::vector<std::string> peerNames;
    std::shared_ptr<const std::vector<ReplayWorkload::Row>> ratings;
    std::vector<Role> providers;
    std::vector<Role> raters;
    int64_t firstStream{stream::PEERS};

  private:
    /** Fills in the truth. \return each peer's service and advice behaviour. */
    std::pair<Casting, Casting> CastRoles(const Ptr<Workload>& driver,
                                          uint32_t peers,
                                          int64_t streams,
                                          GroundTruth& truth) const;
};

} // namespace ns3::trust::detail

#endif // TRUST_RECIPE_H
