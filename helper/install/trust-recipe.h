// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RECIPE_H
#define TRUST_RECIPE_H

#include "../../model/world/trust-topology.h"
#include "../../model/world/trust-workload-runner.h"
#include "../readers/ratings/trust-rating-log-reader.h"
#include "trust-model-mix.h"
#include "trust-role-mix.h"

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
    void SetTopology(const std::string& spec);

    /** Make the workload a replay of the log, unless it plays logs already. */
    void SetRatings(const RatingLog& log);

    /** Null if there is no workload. */
    std::shared_ptr<WorkloadRunner> CreateRunner() const;

    /** For one of the models: the one that was set, or else the model's or the workload's own.
     * \throws InputError */
    ObjectFactory ChooseDiscovery(TypeId model, const Workload::Plan& plan, uint32_t peers) const;

    /** `runner` may be null. \throws InputError */
    ApplicationContainer Install(const NodeContainer& nodes,
                                 const std::shared_ptr<WorkloadRunner>& runner) const;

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
    std::shared_ptr<const WorkloadRunner::Log> ratings;
    RoleMix roles;
    int64_t firstStream{stream::PEERS};

  private:
    /** Warn of the choices that cannot act, and have the run warn of those that it does not read.
     */
    void CheckChoices(const ApplicationContainer& applications, bool drewNoGraph) const;
};

} // namespace ns3::trust::detail

#endif // TRUST_RECIPE_H
